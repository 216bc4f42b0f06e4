/** From the tokens of a record to cells of given types. */
import { MICROS_PER_SECOND } from "../../columnar/calendar";
import { type DataType, isNumeric, shapeOf, type StructField } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { cellParser } from "../csv/cell-parser";
import { type DatePatterns, daysOfMoment, momentParser } from "../date-spellings";
import { shown } from "../records/faults";
import type { JsonCursor } from "./json-cursor";
import { ARRAY, ESCAPED_STRING, FALSE, FRACTION, INTEGER, NULL, OBJECT, STRING, TRUE } from "./tape";

/** Undefined for a value that the type cannot hold. */
type Decode = (token: number) => Cell | null | undefined;

const BASE64 = /^[\w+/-]*={0,2}$/;

export class RecordDecoder {
  /** What is wrong with the first value of the last record that did not fit. */
  misfit: string | undefined;
  readonly decode: () => (Cell | null)[];
  private advice = "";

  constructor(
    private readonly cursor: JsonCursor,
    columns: readonly StructField[],
    private readonly patterns: DatePatterns,
  ) {
    const decodeFields = this.fieldsDecoder(columns, ({ name, type }, token) => {
      this.misfit ??= `Column "${name}" is ${type}, but holds ${shown(this.textOf(token))}.${this.advice}`;
      return true;
    });
    this.decode = () => {
      this.misfit = undefined;
      this.advice = "";
      return decodeFields(0)!;
    };
  }

  /** A field that does not fit is null if it is `forgiven`, and otherwise spoils the whole. */
  private fieldsDecoder(
    fields: readonly StructField[],
    forgiven: (field: StructField, token: number) => boolean,
  ): (token: number) => (Cell | null)[] | undefined {
    const { cursor } = this;
    const { tape } = cursor;
    const places = new Map(fields.map(({ name }, place) => [name, place]));
    const decoders = fields.map(({ type }) => this.decoder(type));
    return (token) => {
      const cells = fields.map((): Cell | null => null);
      for (let key = token + 1, end = tape.after(token); key < end; key = tape.after(key + 1)) {
        const place = places.get(cursor.string(key));
        if (place === undefined) continue;
        const cell = decoders[place]!(key + 1);
        if (cell === undefined && !forgiven(fields[place]!, key + 1)) return undefined;
        cells[place] = cell ?? null;
      }
      return cells;
    };
  }

  private decoder(type: DataType): Decode {
    const { tape } = this.cursor;
    const decode = this.presentDecoder(type);
    return (token) => (tape.kind(token) === NULL ? null : decode(token));
  }

  private presentDecoder(type: DataType): Decode {
    const { tape } = this.cursor;
    const shape = shapeOf(type);
    if (shape.kind === "struct") {
      const decode = this.fieldsDecoder(shape.fields, () => false);
      return (token) => (tape.kind(token) === OBJECT ? decode(token) : undefined);
    }
    if (shape.kind === "array") return this.listDecoder(ARRAY, this.decoder(shape.element));
    if (shape.kind === "map") {
      const [keyOf, valueOf] = [this.decoder(shape.key), this.decoder(shape.value)];
      return this.listDecoder(OBJECT, (token) => {
        const [key, value] = [keyOf(token), valueOf(token + 1)];
        return key === undefined || key === null || value === undefined ? undefined : [key, value];
      });
    }
    return this.atomDecoder(type);
  }

  private listDecoder(kind: number, itemAt: Decode): Decode {
    const { tape } = this.cursor;
    return (token) => {
      if (tape.kind(token) !== kind) return undefined;
      const items: (Cell | null)[] = [];
      for (let at = token + 1; at < tape.after(token); at = tape.after(kind === OBJECT ? at + 1 : at)) {
        const item = itemAt(at);
        if (item === undefined) return undefined;
        items.push(item);
      }
      return items;
    };
  }

  private atomDecoder(type: DataType): Decode {
    const { cursor } = this;
    const { tape } = cursor;
    if (type === "string") return (token) => this.textOf(token);
    if (type === "void") return () => undefined;
    if (type === "binary")
      return (token) => {
        const text = this.textOf(token);
        return isString(tape.kind(token)) && BASE64.test(text)
          ? new Uint8Array(Buffer.from(text, "base64"))
          : undefined;
      };
    if (type === "date" || type === "timestamp") return this.timeDecoder(type);
    if (type !== "boolean" && !isNumeric(type))
      throw new ShufflescopeError(`JSON cannot hold the type ${type}. Read it as a string.`);

    // Numbers in quotes are read too: that is how programs keep 64-bit integers from JavaScript.
    const parse = cellParser(
      { name: "", type, field: 0, decimal: ".", order: "day first" },
      { nullValue: "", hasSchema: true },
    );
    return (token) => {
      const kind = tape.kind(token);
      if (type === "boolean" && (kind === TRUE || kind === FALSE)) return Number(kind === TRUE);
      if (type === "double" && (kind === INTEGER || kind === FRACTION)) return Number(cursor.written(token));
      if (type === "bigint" && kind === INTEGER && tape.end(token) - tape.start(token) < 19)
        return BigInt(cursor.written(token));
      const text = this.textOf(token);
      return text.includes(",") ? undefined : parse(text);
    };
  }

  private timeDecoder(type: "date" | "timestamp"): Decode {
    const parse = momentParser(this.patterns);
    return (token) => {
      const text = this.textOf(token);
      const moment = parse(text, "day first");
      if (moment?.micros !== parse(text, "month first")?.micros) {
        this.advice = ` Set "${type}Format" to say whether the day or the month comes first.`;
        return undefined;
      }
      if (moment) return type === "date" ? daysOfMoment(moment) : moment.micros;
      const isSeconds = type === "timestamp" && this.cursor.tape.kind(token) === INTEGER && text.length <= 12;
      return isSeconds ? BigInt(text) * MICROS_PER_SECOND : undefined;
    };
  }

  /** Anything but a string is its own JSON. */
  private textOf(token: number): string {
    const { cursor } = this;
    return isString(cursor.tape.kind(token)) ? cursor.string(token) : cursor.written(token);
  }
}

const isString = (kind: number): boolean => kind === STRING || kind === ESCAPED_STRING;
