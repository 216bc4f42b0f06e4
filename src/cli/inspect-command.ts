import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { takeOverProcess } from "../driver/own-process";
import { startExecutors } from "../driver/start-executors";
import { OpenDataset } from "../experiments/data-files/open-dataset";
import { reportInput } from "../experiments/report";
import type { ColumnProfile, DatasetReading, DatasetRows } from "../protocol/datasets";
import { PROFILE_FIGURES } from "../protocol/profile-text";
import { describeBadRows, READ_OPTION_FIELDS } from "../protocol/read-option-fields";
import { countOf, formatBytes } from "../runs/format";
import type { Json } from "../runs/json";
import { describeProblem } from "../runs/problem";
import { cancelOnSignals, write } from "./process";
import { printOptions } from "./readings";
import { printRows } from "./result-table";
import { flagOf, printable, printTable, showProblem } from "./terminal";

interface Flags {
  readonly json?: boolean;
  readonly rows: number;
  readonly profile: boolean;
  readonly threads?: number;
  readonly type?: Readonly<Record<string, string>>;
}

const LONGEST_FIGURE = 30;

export function readOptionFlags(): Option[] {
  const flags = Object.entries(READ_OPTION_FIELDS).map(([name, { hint, choices }]) => {
    const flag = flagOf(name);
    if (choices?.includes("true")) return new Option(`${flag} [true|false]`, hint);
    return new Option(`${flag} <value>`, choices ? `${hint}: ${choices.join(" ")}` : hint);
  });
  const type = new Option(
    "--type <column=type>",
    "a column's type, in place of the inferred one; repeatable",
  );
  return [...flags, type.argParser(addType)];
}

function addType(text: string, earlier: object = {}): object {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write it as in zip=string.");
  return { ...earlier, [text.slice(0, at)]: text.slice(at + 1) };
}

export async function inspectCommand(path: string, flags: Flags): Promise<void> {
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(READ_OPTION_FIELDS, name));
  const options = { ...Object.fromEntries<Json>(given), ...(flags.type && { types: flags.type }) };
  takeOverProcess();
  const reference = { path: resolve(path), options };
  const dataset = await OpenDataset.open(startExecutors(flags.threads), reference, cancelOnSignals());
  try {
    const { reading } = dataset;
    const preview = await dataset.page(0, flags.rows);
    const profiles = flags.profile ? await dataset.profile() : undefined;
    for (const warning of reading.warnings) console.error(`warning: ${showProblem(warning)}`);
    await write(
      `${flags.json ? toJsonText(reading, preview, profiles) : toText(path, reading, preview, profiles)}\n`,
    );
  } finally {
    await dataset.close();
  }
}

function toJsonText(
  { info, bytes, warnings }: DatasetReading,
  preview: DatasetRows,
  profiles?: ColumnProfile[],
): string {
  const document = { ...reportInput(info), bytes, profiles, preview };
  return JSON.stringify({ ...document, warnings: warnings.map(describeProblem) }, undefined, 2);
}

function toText(
  path: string,
  { info, bytes }: DatasetReading,
  preview: DatasetRows,
  profiles?: ColumnProfile[],
): string {
  const { format, files, rows, columns, badRows } = info;
  const size = `${countOf(rows, "row")} of ${countOf(columns.length, "column")}, ${formatBytes(bytes)} in ${countOf(files, "file")}`;
  const reading = printOptions(info);
  const figures = (profiles ? PROFILE_FIGURES : []).map(({ title, text }) => ({
    title,
    align: "right" as const,
    cell: (i: number) => printable(text(profiles![i]!), LONGEST_FIGURE),
  }));
  const named = (["name", "type"] as const).map((key) => ({
    title: key === "name" ? "column" : key,
    cell: (i: number) => printable(columns[i]![key]),
  }));
  return [
    `${path}: ${format}, ${size}`,
    reading && `  Read with ${reading}`,
    badRows &&
      [describeBadRows(badRows), ...badRows.first.map(showProblem)]
        .map((line) => `  ${printable(line)}`)
        .join("\n"),
    printTable([...named, ...figures], [...columns.keys()]),
    preview.length > 0 && printRows({ columns, rows: preview, rowCount: rows }, Infinity),
  ]
    .filter(Boolean)
    .join("\n\n");
}
