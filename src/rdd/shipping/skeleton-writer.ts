import { isMatch } from "./parcel";
import { aligned, Tag, TYPED_ARRAYS } from "./skeleton";

/** Deeper arrays, which includes any with a cycle, are left to the general codec. */
const DEEPEST = 4;
/** A tag and a double. */
const LONGEST_VALUE = 9;
/** A longer list in a field may be a table that all the records share, which the general codec writes once. */
const LONGEST_FIELD = 256;
const LONGEST_TYPED_BYTES = 4096;

type Flat = Record<string, unknown>;

export class SkeletonWriter {
  readonly others: unknown[] = [];
  /** The number of each list of field names that has been written. Most objects have those of the one before. */
  private readonly shapes = new Map<string, number>();
  private last: { readonly names: readonly string[]; readonly shape: number } | undefined;
  private bytes = Buffer.allocUnsafeSlow(16_384);
  private view = new DataView(this.bytes.buffer);
  private at = 0;

  get skeleton(): Uint8Array {
    return this.bytes.subarray(0, this.at);
  }

  write(value: unknown, depth: number): void {
    if (typeof value === "number") this.number(value);
    else if (value === null) this.tag(Tag.Null);
    else if (typeof value === "boolean") this.tag(value ? Tag.True : Tag.False);
    else if (typeof value !== "object") this.other(value);
    else if (Array.isArray(value)) this.array(value, depth);
    else if (ArrayBuffer.isView(value)) this.typed(value);
    else if (isFlat(value)) this.flat(value);
    else this.other(value);
  }

  private array(array: readonly unknown[], depth: number): void {
    if (depth > DEEPEST || array.constructor !== Array || isMatch(array)) {
      this.other(array);
      return;
    }
    const { length } = array;
    const start = this.at;
    this.tag(length === 2 ? Tag.Pair : Tag.Array);
    if (length !== 2) this.number(length);
    let numbers = 0;
    let integers = 0;
    for (let i = 0; i < length; i++) {
      const element = array[i];
      if (typeof element !== "number") {
        this.write(element, depth + 1);
        continue;
      }
      numbers++;
      if (this.number(element)) integers++;
    }
    if (length !== 2 && numbers === length)
      this.bytes[start] = integers === length ? Tag.Integers : Tag.Numbers;
  }

  private typed(array: ArrayBufferView): void {
    const kind = TYPED_ARRAYS.findIndex((type) => Object.getPrototypeOf(array) === type.prototype);
    if (kind < 0 || array.byteLength > LONGEST_TYPED_BYTES) {
      this.other(array);
      return;
    }
    this.tag(Tag.Typed);
    this.number(kind);
    this.number((array as Uint8Array).length);
    const start = aligned(this.at);
    if (start + array.byteLength > this.bytes.length) this.grow();
    while (this.at < start) this.bytes[this.at++] = 0;
    this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start);
    this.at += array.byteLength;
  }

  private flat(object: Flat): void {
    if (!this.last || !hasNames(object, this.last.names)) {
      const names = Object.keys(object);
      const signature = JSON.stringify(names);
      this.last = { names, shape: this.shapes.get(signature) ?? this.shapes.size };
      if (this.last.shape === this.shapes.size) {
        this.shapes.set(signature, this.shapes.size);
        this.tag(Tag.NewShape);
        this.other(signature);
        for (const name of names) this.write(object[name], 0);
        return;
      }
    }
    this.tag(Tag.KnownShape);
    this.number(this.last.shape);
    for (const name in object) this.write(object[name], 0);
  }

  /** Says whether it was a 32-bit integer. */
  private number(value: number): boolean {
    if (!Object.is(value | 0, value)) {
      this.tag(Tag.Double);
      this.view.setFloat64(this.at, value, true);
      this.at += 8;
      return false;
    }
    if (value < 0 || value > 0xffff) {
      this.tag(Tag.Int32);
      this.view.setInt32(this.at, value, true);
      this.at += 4;
    } else if (value >= (Tag.Uint16 as number)) {
      this.tag(Tag.Uint16);
      this.view.setUint16(this.at, value, true);
      this.at += 2;
    } else {
      this.tag(value);
    }
    return true;
  }

  private other(value: unknown): void {
    this.tag(Tag.Other);
    this.others.push(value);
  }

  /** Also makes room for what follows the tag. */
  private tag(tag: number): void {
    if (this.at + LONGEST_VALUE > this.bytes.length) this.grow();
    this.bytes[this.at++] = tag;
  }

  private grow(): void {
    const larger = Buffer.allocUnsafeSlow(this.bytes.length * 4);
    larger.set(this.skeleton);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** A plain object such as a row or a running sum, which can have no cycle: its fields are primitives, or lists of them. */
function isFlat(value: object): value is Flat {
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const name in value) {
    const field = (value as Flat)[name];
    if (name === "__proto__" || !(isPrimitive(field) || isShortList(field))) return false;
  }
  return true;
}

function isPrimitive(value: unknown): boolean {
  return typeof value === "object" ? value === null : typeof value !== "function";
}

/** A skeleton would fill the holes of a sparse list, which `includes` finds, and drop its named fields, which `keys` lists. */
function isShortList(value: unknown): boolean {
  if (!Array.isArray(value)) return ArrayBuffer.isView(value);
  if (value.length > LONGEST_FIELD || value.includes(undefined)) return false;
  return value.every(isPrimitive) && Object.keys(value).length === value.length;
}

function hasNames(object: Flat, names: readonly string[]): boolean {
  let count = 0;
  for (const name in object) if (name !== names[count++]) return false;
  return count === names.length;
}
