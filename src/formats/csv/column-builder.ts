import type { DataType } from "../../columnar/types";
import { allocate, flatVector, type Storage, type Vector } from "../../columnar/vector";
import { isNullValue } from "./column-profile";
import type { Column } from "./column-types";
import { plainNumber } from "./plain-number";
import type { RecordScanner } from "./record-scanner";
import { StringPool } from "./string-pool";
import { classifyText, MISSING, parseNumeral } from "./value-kinds";

/** Decodes one field of each row into a vector. The survey has checked that every value fits the column's type. */
export class ColumnBuilder {
  private values: Storage[DataType] = [];
  private nulls: Uint8Array | undefined;
  private readonly mark: number;
  private readonly pool: StringPool | undefined;

  constructor(
    private readonly field: number,
    private readonly column: Column,
    private readonly nullValue: string | undefined,
  ) {
    this.mark = column.decimal.charCodeAt(0);
    this.pool = column.type === "string" ? new StringPool() : undefined;
  }

  begin(capacity: number): void {
    this.values = allocate(this.column.type, capacity);
    this.nulls = undefined;
  }

  /** Each type has its own store below, so that each store sees one kind of array and stays fast. */
  set(row: number, record: RecordScanner): void {
    const { field, values, nullValue } = this;
    const start = record.fields.starts[field]!;
    const end = record.fields.ends[field]!;
    if (start === end || (nullValue && isNullValue(record, field, nullValue))) {
      this.setNull(row);
      return;
    }

    const { type } = this.column;
    if (type === "string") {
      const pooled = record.fields.escaped[field] ? undefined : this.pool!.get(record.units, start, end);
      (values as string[])[row] = pooled ?? record.text(field);
      return;
    }
    const number = plainNumber(record.units, start, end, this.mark);
    if (Number.isNaN(number)) this.setFromText(row, record.text(field).trim(), record);
    else if (type === "int") (values as Int32Array)[row] = number;
    else if (type === "double") (values as Float64Array)[row] = number;
    else (values as BigInt64Array)[row] = BigInt(number);
  }

  finish(length: number): Vector {
    const { values, nulls } = this;
    if (length === values.length) return flatVector(this.column.type, values, nulls);
    return flatVector(this.column.type, values.slice(0, length), nulls?.slice(0, length));
  }

  private setFromText(row: number, text: string, record: RecordScanner): void {
    const { type, decimal } = this.column;
    if (type === "boolean" && /^(true|false)$/i.test(text)) {
      (this.values as Uint8Array)[row] = text.length === "true".length ? 1 : 0;
      return;
    }
    const literal = LITERAL[decimal].test(text) ? text : parseNumeral(text, decimal)?.literal;
    if (literal === undefined) {
      if (text !== "" && !(classifyText(text) & MISSING)) throw record.fault("shape", `Expected a ${type}.`);
      this.setNull(row);
    } else if (type === "bigint") (this.values as BigInt64Array)[row] = BigInt(literal);
    else (this.values as Int32Array | Float64Array)[row] = Number(literal);
  }

  private setNull(row: number): void {
    (this.nulls ??= new Uint8Array(this.values.length))[row] = 1;
  }
}

/** Numbers that JavaScript reads as they stand: too long for `plainNumber`, but common, as IDs and full doubles are. */
const LITERAL = { ".": /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i, ",": /^-?\d+$/ };
