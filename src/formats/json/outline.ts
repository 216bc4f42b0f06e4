/** Schema inference for JSON, by Spark's rules. An outline is the union of all the values seen at one path. */
import {
  arrayType,
  type DataType,
  decimalType,
  MOST_DECIMAL_DIGITS,
  type StructField,
  structType,
} from "../../columnar/types";
import { formatCount } from "../../runs/format";
import { MAX_COLUMNS } from "../records/faults";
import type { JsonCursor } from "./json-cursor";
import { ARRAY, ESCAPED_STRING, FALSE, FRACTION, INTEGER, OBJECT, STRING, TRUE } from "./tape";

export interface Outline {
  /** A bit for each kind of token. */
  kinds: number;
  /** The most digits of an integer that 64 bits cannot hold. */
  hugeDigits: number;
  /** Whether a double would round some integer. */
  isUnsafe: boolean;
  element: Outline | undefined;
  readonly fields: Map<string, Outline>;
}

export const newOutline = (): Outline => ({
  kinds: 0,
  hugeDigits: 0,
  isUnsafe: false,
  element: undefined,
  fields: new Map(),
});

export const TOO_MANY_FIELDS = `The records have more field names than the limit of ${formatCount(MAX_COLUMNS)}. Give a schema, with a MAP where the names are data.`;
const SAFE_DIGITS = 15;

/** Gathers the outline of records, and the first text in each of their fields. */
export class Outliner {
  readonly root = newOutline();
  readonly firstTexts = new Map<string, { value: string; line: number }>();
  private fieldCount = 0;

  constructor(private readonly cursor: JsonCursor) {}

  add(outline = this.root, token = 0): void {
    const { cursor } = this;
    const { tape } = cursor;
    const kind = tape.kind(token);
    const end = tape.after(token);
    outline.kinds |= 1 << kind;
    if (kind === INTEGER && tape.end(token) - tape.start(token) > SAFE_DIGITS)
      addLongInteger(outline, cursor.written(token));
    else if (kind === ARRAY) {
      outline.element ??= newOutline();
      for (let at = token + 1; at < end; at = tape.after(at)) this.add(outline.element, at);
    } else if (kind === OBJECT) {
      for (let key = token + 1; key < end; key = tape.after(key + 1))
        this.addField(outline, cursor.string(key), key + 1);
    }
  }

  private addField(outline: Outline, name: string, token: number): void {
    const { cursor } = this;
    let field = outline.fields.get(name);
    if (!field) {
      if (++this.fieldCount > MAX_COLUMNS) throw cursor.error(cursor.fault("limit", TOO_MANY_FIELDS));
      outline.fields.set(name, (field = newOutline()));
    }
    const hadText = field.kinds & TEXT;
    this.add(field, token);
    if (outline === this.root && !hadText && field.kinds & TEXT)
      this.firstTexts.set(name, { value: cursor.string(token), line: cursor.valueLine });
  }
}

function addLongInteger(outline: Outline, digits: string): void {
  const size = digits.replace("-", "").length;
  outline.isUnsafe ||= !Number.isSafeInteger(Number(digits));
  if (size > 19 || BigInt.asIntN(64, BigInt(digits)) !== BigInt(digits))
    outline.hugeDigits = Math.max(outline.hugeDigits, size);
}

/** Adds `other` to `outline`. */
export function mergeOutlines(outline: Outline, other: Outline): Outline {
  outline.kinds |= other.kinds;
  outline.hugeDigits = Math.max(outline.hugeDigits, other.hugeDigits);
  outline.isUnsafe ||= other.isUnsafe;
  if (other.element) outline.element = mergeOutlines(outline.element ?? newOutline(), other.element);
  for (const [name, field] of other.fields)
    outline.fields.set(name, mergeOutlines(outline.fields.get(name) ?? newOutline(), field));
  return outline;
}

export function countFields({ element, fields }: Outline): number {
  return [...fields.values()].reduce(
    (sum, field) => sum + 1 + countFields(field),
    element ? countFields(element) : 0,
  );
}

const TEXT = (1 << STRING) | (1 << ESCAPED_STRING);
const FAMILIES = Object.entries({
  text: TEXT,
  numbers: (1 << INTEGER) | (1 << FRACTION),
  booleans: (1 << FALSE) | (1 << TRUE),
  arrays: 1 << ARRAY,
  objects: 1 << OBJECT,
});
/** The digits of a decimal that holds every BIGINT, in Spark. */
const BIGINT_DIGITS = 20;

export type Remark = (path: string, what: string) => void;

/** In the order of their names, as in Spark. One that is never more than an empty object is left out. */
export function fieldsOf({ fields }: Outline, remark: Remark, prefix = ""): StructField[] {
  return [...fields.keys()].sort().flatMap((name) => {
    const type = typeOf(fields.get(name)!, remark, prefix + name);
    return type ? [{ name, type }] : [];
  });
}

function typeOf(outline: Outline, remark: Remark, path: string): DataType | undefined {
  const { kinds, hugeDigits, isUnsafe, element } = outline;
  const families = FAMILIES.filter(([, bits]) => kinds & bits).map(([name]) => name);
  if (families.length > 1) remark(path, `holds ${families.join(" and ")}, so it is read as text`);
  if (families.length !== 1 || kinds & TEXT) return "string";
  if (kinds & (1 << OBJECT)) {
    const fields = fieldsOf(outline, remark, `${path}.`);
    return fields.length > 0 ? structType(fields) : undefined;
  }
  if (element) {
    const type = typeOf(element, remark, path);
    return type && arrayType(type);
  }
  if (families[0] === "booleans") return "boolean";
  if (kinds & (1 << FRACTION) || hugeDigits > MOST_DECIMAL_DIGITS) {
    if (isUnsafe) remark(path, "is double, which may round its longest integers");
    return "double";
  }
  return hugeDigits > 0 ? decimalType(Math.max(hugeDigits, BIGINT_DIGITS), 0) : "bigint";
}
