import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import type { Field, Value } from "../../columnar/types";
import { vectorOf } from "../../columnar/vector";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { slices } from "../../rdd/rdd";
import { chunksOf } from "../../rdd/records";
import { serialize } from "../../rdd/shipping/codec";
import { ShufflescopeError } from "../../runs/problem";
import { typeOfValue } from "../analysis/resolve";
import type { Row } from "../analysis/syntax";
import { widest } from "../functions/definition";
import { scanLocal } from "../operators/scan";
import type { Source } from "../source";

/** Rows given by the program. A field that a row lacks is null there. */
export function localSource(rows: readonly Row[], context: Context): Source {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  const schema = [...names].map((name) =>
    inferField(
      name,
      rows.map((row) => cellOf(row, name)),
    ),
  );
  const partitionCount = Math.max(1, Math.min(context.partitions, rows.length));
  return {
    schema,
    rowCount: rows.length,
    operator: "LocalTableScan",
    description: "",
    scan: (ordinals) => {
      const fields = ordinals.map((ordinal) => schema[ordinal]!);
      const splits = slices(rows, partitionCount).map((slice) =>
        serialize(Array.from(chunksOf(slice, BATCH_ROWS), (chunk) => toBatch(chunk, fields))),
      );
      return Promise.resolve({ partitionCount, dependencies: [], compute: computation(scanLocal), splits });
    },
  };
}

function cellOf(row: Row, name: string): Value {
  return Object.hasOwn(row, name) ? (row[name] ?? null) : null;
}

function inferField(name: string, values: readonly Value[]): Field {
  const types = [...new Set(values.filter((value) => value !== null).map(typeOfValue))];
  const type = types.length === 0 ? "string" : widest(types);
  if (!type)
    throw new ShufflescopeError(`The column "${name}" mixes types: ${types.join(", ").toUpperCase()}.`);
  return { name, type, nullable: values.includes(null) };
}

function toBatch(rows: readonly Row[], fields: readonly Field[]): Batch {
  const columns = fields.map(({ name, type }) => {
    const widen = type === "bigint" ? BigInt : type === "double" ? Number : undefined;
    return vectorOf(
      type,
      rows.map((row) => cellOf(row, name)).map((cell) => (cell !== null && widen ? widen(cell) : cell)),
    );
  });
  return { length: rows.length, columns };
}
