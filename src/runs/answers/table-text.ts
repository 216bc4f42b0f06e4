/** Tables as text for other programs. A user's text stays text in each of them. */
import { formatValue } from "../format";
import type { Json } from "../json";

export interface TextTable {
  readonly columns: readonly { readonly title: string; readonly numeric?: boolean }[];
  readonly rows: readonly (readonly Json[])[];
}

/** Long integers and decimals travel as text. */
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** RFC 4180. Null is an empty field and empty text is `""`. Text that a spreadsheet would compute gets a `'` first. */
export function toCsv({ columns, rows }: TextTable): string {
  const lines = [columns.map(({ title }) => title), ...rows];
  return lines.map((cells) => `${cells.map(csvField).join(",")}\r\n`).join("");
}

export function csvField(value: Json): string {
  if (value === null) return "";
  const text = formatValue(value);
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  // Where the comma is a decimal sign, spreadsheets split at semicolons.
  return /^$|^\s|\s$|[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A table of GitHub's Markdown, with figures flush right. */
export function toMarkdown({ columns, rows }: TextTable): string {
  const lines = [
    columns.map(({ title }) => markdownText(title)),
    columns.map(({ numeric }) => (numeric ? "--:" : "---")),
    ...rows.map((row) => row.map((value) => (value === null ? "" : markdownText(formatValue(value))))),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

/** For use within a line. */
export function markdownText(text: string): string {
  return text.replace(/[\\`*_[\]<>|~&$]/g, "\\$&").replace(/\r\n?|\n/g, "<br>");
}
