/** From the tops of an input's files to the columns that they share. */
import { basename } from "node:path";
import type { ReadOptions } from "../../protocol/read-options";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { columnNames } from "./column-names";
import { shown } from "./dialect";
import type { SniffedFile } from "./sniff-file";
import type { FileLayout } from "./survey-file";

/** The columns of an input, as its first file with any row sets them. */
export interface Heading {
  readonly leader: SniffedFile;
  readonly header: boolean;
  readonly names: readonly string[];
}

export function headingOf(leader: SniffedFile, options: ReadOptions): Heading {
  const top = leader.top!;
  const header = options.header ?? top.header;
  const names = columnNames(header ? top.cells : undefined, top.cells.length);
  const unknown = Object.keys(options.types ?? {}).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const message = `"types" names the column "${unknown}", which this file lacks. ${suggest(unknown, names)}`;
    throw new ShufflescopeError(message, { file: leader.file.path, line: top.line });
  }
  return { leader, header, names };
}

/** Files may differ in dialect, but not in their columns. */
export function layoutOf(sniffed: SniffedFile, heading: Heading, options: ReadOptions): FileLayout {
  const { file, dialect, top } = sniffed;
  const width = heading.names.length;
  if (!top) return { file, dialect, width, dataOffset: file.size, dataLine: 1 };

  const difference = differenceFrom(heading, top, options);
  if (difference !== undefined) {
    throw new ShufflescopeError(`The files of one input must have the same columns. ${difference}`, {
      file: file.path,
      line: top.line,
    });
  }
  return heading.header
    ? { file, dialect, width, dataOffset: top.nextOffset, dataLine: top.nextLine }
    : { file, dialect, width, dataOffset: top.offset, dataLine: top.line };
}

function differenceFrom(
  { leader, header, names }: Heading,
  top: NonNullable<SniffedFile["top"]>,
  options: ReadOptions,
): string | undefined {
  const other = basename(leader.file.path);
  if (top.cells.length !== names.length) {
    return `Expected ${countOf(names.length, "column")}, as in ${other}, but found ${top.cells.length}.`;
  }
  if (!header) {
    const hasHeader = options.header === undefined && top.header && top.evidence === "types";
    return hasHeader ? `This file has a header, but ${other} has none.` : undefined;
  }
  const own = columnNames(top.cells, names.length);
  const at = own.findIndex((name, index) => name.toLowerCase() !== names[index]!.toLowerCase());
  if (at < 0) return undefined;
  return (
    `Expected column ${at + 1} to be ${shown(names[at]!)}, as in ${other}, but found ${shown(own[at]!)}. ` +
    `If the files have no header, set "header" to false.`
  );
}
