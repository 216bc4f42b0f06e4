import { basename } from "node:path";
import type { Field } from "../../columnar/types";
import { openCsv, splitTable } from "../../formats";
import type { Table } from "../../formats/table";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { serialize } from "../../rdd/shipping/codec";
import { ShufflescopeError } from "../../runs/problem";
import type { SourceSyntax } from "../analysis/syntax";
import { scanFile } from "../operators/scan";
import { printColumns } from "../expressions/print";
import type { Source } from "../source";

export interface FileSource extends Source {
  readonly table: Table;
}

/** Surveys the file on the executors, and reports how it was read. */
export async function openFile(
  { path, options, rowPosition }: SourceSyntax & { kind: "csv" },
  context: Context,
): Promise<FileSource> {
  const table = await openCsv(path, options, (items, task) => context.parallel(items, task));
  context.emit({ type: "inputOpened", input: table.info });
  for (const problem of table.warnings) context.emit({ type: "warning", problem });
  if (rowPosition !== undefined && table.rowCount > 2 ** 31) {
    throw new ShufflescopeError(
      "Row positions are INTs, and this input has more rows than an INT can count.",
      { file: path },
    );
  }
  const position: Field[] =
    rowPosition === undefined ? [] : [{ name: rowPosition, type: "int", nullable: false }];
  return {
    table,
    schema: [...table.schema, ...position],
    sizeInBytes: table.rowCount,
    files: [],
    operator: "FileScan csv",
    describe: ({ output }) =>
      `${printColumns(output)} Location: ${basename(path)}${options.limit === undefined ? "" : `, Limit: ${options.limit}`}`,
    scan: ({ ordinals }) =>
      Promise.resolve({
        partitionCount: context.partitions,
        dependencies: [],
        compute: computation(scanFile, ordinals, table.schema.length),
        splits: splitTable(table, context.partitions).map((part) => serialize(part)),
      }),
  };
}
