/** Writes into an experiment file, and leaves what is there as its author wrote it. */
import { isDeepStrictEqual } from "node:util";
import { Document, isMap, isNode, parseDocument } from "yaml";
import { EXPERIMENT_FILE_VERSION } from "../../protocol/experiment-format";
import { isJsonObject, type Json, type JsonObject } from "../../runs/json";
import { ShufflescopeError } from "../../runs/problem";

const HEAD = `version: ${EXPERIMENT_FILE_VERSION}\nexperiments:\n`;
const ONE_LINE = { lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true } as const;

/** On one line, and quoted so that it can stand inside brackets too. */
export function inlineYaml(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inlineYaml).join(", ")}]`;
  if (isJsonObject(value)) {
    const pairs = Object.entries(value).map(([key, part]) => `${inlineYaml(key)}: ${inlineYaml(part)}`);
    return `{ ${pairs.join(", ")} }`;
  }
  if (typeof value === "string" && /[\p{Cc},]|^<<$/u.test(value)) return JSON.stringify(value);
  return new Document([value], { flow: true }).toString(ONE_LINE).trim().slice(1, -1).trim();
}

/** The text of `file` with one more entry, after its last. */
export function withEntry(file: string, text: string, name: string, entry: JsonObject): string {
  const before = contentOf(text);
  const entries = isJsonObject(before) ? (before.experiments ?? {}) : before === null ? {} : undefined;
  if (isJsonObject(entries) && Object.hasOwn(entries, name))
    throw new ShufflescopeError(`There is an experiment "${name}" already.`, { file });
  if (isJsonObject(entries)) {
    const start = before === null ? endLine(text) + HEAD : text;
    const wanted = { ...(contentOf(start) as JsonObject), experiments: { ...entries, [name]: entry } };
    const changed = appended(start, name, entry) ?? rewritten(start, name, entry);
    if (isDeepStrictEqual(contentOf(changed), wanted))
      return text.includes("\r\n") ? changed.replace(/\r?\n/g, "\r\n") : changed;
  }
  throw new ShufflescopeError(
    "An experiment cannot be added to this file as it stands. Mend it, or choose another.",
    { file },
  );
}

/** Undefined unless it is valid YAML. */
function contentOf(text: string): Json | undefined {
  const document = parseDocument(text, { merge: true });
  try {
    return document.errors.length > 0 ? undefined : (document.toJS() as Json);
  } catch {
    // An alias has no anchor.
    return undefined;
  }
}

const endLine = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);

/** Undefined unless the experiments are a block, or their key ends the text. */
function appended(text: string, name: string, entry: JsonObject): string | undefined {
  const entries = parseDocument(text).get("experiments", true);
  const first = isMap(entries) && !entries.flow ? entries.items[0]?.key : undefined;
  if (!isNode(first) && !/^experiments:\s*$(?![^])/m.test(text)) return undefined;
  const indentOf = (offset: number): string => /^ */.exec(text.slice(text.lastIndexOf("\n", offset) + 1))![0];
  const step = isNode(first) ? indentOf(first.range![0]) : "  ";
  const end = isMap(entries) ? entries.range![1] : text.length;
  const lineEnd = text.indexOf("\n", end - 1) + 1 || text.length;
  const lines = Object.entries(entry).flatMap(([key, value]) =>
    isJsonObject(value)
      ? [`${key}:`, ...Object.entries(value).map(([inner, part]) => `${step}${inner}: ${inlineYaml(part)}`)]
      : [`${key}: ${inlineYaml(value)}`],
  );
  const block = [`${inlineYaml(name)}:`, ...lines.map((line) => step + line)].map(
    (line) => `${step}${line}\n`,
  );
  return endLine(text.slice(0, lineEnd)) + block.join("") + text.slice(lineEnd);
}

function rewritten(text: string, name: string, entry: JsonObject): string {
  const document = parseDocument(text);
  const entries = document.get("experiments");
  if (isMap(entries) && entries.items.length > 0) entries.set(name, entry);
  else document.set("experiments", { [name]: entry });
  return document.toString(ONE_LINE);
}
