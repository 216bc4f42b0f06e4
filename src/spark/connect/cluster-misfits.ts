/** What a survey has found that Spark would read in another way, and without an error. */
import { basename } from "node:path";
import type { Dialect } from "../../formats/csv/dialect";
import { FALLBACK } from "../../formats/encoding";
import type { FileTable } from "../../formats/open-table";
import type { RecordTable } from "../../formats/records/record-table";
import type { FileLayout } from "../../formats/records/survey-range";
import { isData } from "../../formats/resolve-files";
import { ShufflescopeError } from "../../runs/problem";

type TextTable = RecordTable<FileLayout & { readonly dialect?: Partial<Dialect> }, unknown>;

const CONVERT = "convert the input to Parquet first";

export function refuseMisfits(table: FileTable): void {
  const refuse = (file: string, cause: string): never => {
    throw new ShufflescopeError(`The cluster reads this file itself, and Spark ${cause}.`, { file });
  };
  for (const { path } of table.files)
    if (!isData(basename(path))) refuse(path, "skips one whose name starts with _ or a dot. Rename it");
  if (table.format === "parquet") return;

  const files = (table.stored as TextTable).files.filter(({ rowCount }) => rowCount > 0);
  const optionsOf = ({ layout, oddities }: TextTable["files"][number]): Record<string, unknown> => {
    const { sep, quote, escape, comment } = layout.dialect ?? {};
    return { sep, quote, escape, comment, encoding: oddities["not UTF-8"] ? FALLBACK : layout.encoding.name };
  };
  for (const each of files) {
    const { path, compression } = each.layout.file;
    if (compression && !/\.(gz|bz2)$/.test(path))
      refuse(path, "unpacks it only if its name ends in .gz or .bz2. Rename it");
    if (each.oddities["empty row"])
      refuse(path, `takes its rows of nothing but separators for data. Delete them, or ${CONVERT}`);
    const [own, first] = [optionsOf(each), optionsOf(files[0]!)];
    const option = Object.keys(own).find((name) => own[name] !== first[name]);
    if (option) {
      const other = basename(files[0]!.layout.file.path);
      refuse(path, `would take the "${option}" of ${other}, which is another. Set it, or ${CONVERT}`);
    }
  }
}
