import { countOf } from "../../runs/format";
import { sniffFile } from "../csv/sniff-file";
import { isSameName } from "../partitions/discovery";
import type { OpenOptions } from "../table";
import { withHead } from "../text-head";
import type { WriteOptions } from "./output-format";

/** Why new CSV files with these columns could not be read beside the old one: a reader matches columns by position. */
export function csvMisfit(
  oldFile: string,
  names: readonly string[],
  { header = true, sep, quote, escape }: WriteOptions,
): string | undefined {
  const misfitUnder = (dialect: OpenOptions): string | undefined => {
    const { top } = withHead(oldFile, undefined, { inputBytes: 0 }, (head) => sniffFile(head, dialect));
    return top && difference(top.cells, names, header);
  };
  // The old file may be in a dialect of its own, or in that of the new ones, which detection can miss.
  const misfit = misfitUnder({});
  return misfit && (sep === undefined ? misfit : misfitUnder({ sep, quote, escape }));
}

function difference(cells: readonly string[], names: readonly string[], header: boolean): string | undefined {
  if (cells.length !== names.length)
    return `it has ${countOf(cells.length, "column")}, and the new rows have ${names.length}.`;
  const other = names.findIndex((name, i) => !isSameName(name, cells[i]!));
  if (!header) return other === -1 ? 'its files have a header. Leave "header" on.' : undefined;
  if (other === -1) return undefined;
  return (
    `its files have "${cells[other]!}" at the top of column ${other + 1}, and the new rows "${names[other]!}". ` +
    'Select the same columns in the same order; or, if the files have no header, set "header" to false.'
  );
}
