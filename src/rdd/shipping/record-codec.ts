/**
 * The bytes of a chunk of records. Records are mostly pairs and lists of numbers, and V8's serializer is slow at
 * small arrays, so their skeleton is written here: arrays, flat objects and numbers, as tagged bytes. Every other
 * value goes in a list beside it, to the general codec. An array or a flat object that two records share comes back
 * as two. V8 would write an object's 0 in 2 bytes or in 9, by what that field has held in any object before, so the
 * same shuffle would not always have the same size.
 */
import { deserialize, serialize } from "./codec";
import { isMatch } from "./parcel";

/** A tag below these is a whole number in itself. */
const [UINT16, INT32, DOUBLE, PAIR, ARRAY, FLAT, OTHER] = [249, 250, 251, 252, 253, 254, 255];
/** Deeper arrays, which includes any with a cycle, are left to the general codec. */
const DEEPEST = 4;

export function serializeChunk(chunk: unknown): Uint8Array {
  const writer = new SkeletonWriter();
  writer.write(chunk, 0);
  return serialize([writer.skeleton(), writer.others]);
}

export function deserializeChunk(serialized: Uint8Array): unknown {
  const [bytes, others] = deserialize(serialized) as [Uint8Array, unknown[]];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let other = 0;
  const names: string[] = [];

  function readFlat(): object {
    const object: Record<string, unknown> = {};
    for (let fields = read() as number; fields > 0; fields--) {
      const name = (names[read() as number] ??= read() as string);
      object[name] = read();
    }
    return object;
  }

  function read(): unknown {
    const tag = bytes[at++]!;
    if (tag < UINT16) return tag;
    if (tag === PAIR) return [read(), read()];
    if (tag === OTHER) return others[other++];
    if (tag === UINT16) return view.getUint16((at += 2) - 2, true);
    if (tag === INT32) return view.getInt32((at += 4) - 4, true);
    if (tag === DOUBLE) return view.getFloat64((at += 8) - 8, true);
    if (tag === FLAT) return readFlat();
    const array = new Array<unknown>(read() as number);
    for (let i = 0; i < array.length; i++) array[i] = read();
    return array;
  }
  return read();
}

/** A plain object of primitives, such as a row or a running sum. */
function isFlat(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return false;
  for (const name in value) {
    const field = (value as Record<string, unknown>)[name];
    if (name === "__proto__" || typeof field === "function" || (typeof field === "object" && field !== null))
      return false;
  }
  return true;
}

class SkeletonWriter {
  readonly others: unknown[] = [];
  /** A field's name is written once, and after that only its number here. */
  private readonly names = new Map<string, number>();
  private view = new DataView(new ArrayBuffer(4096));
  private at = 0;

  skeleton(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.at);
  }

  write(value: unknown, depth: number): void {
    if (typeof value === "number") {
      this.number(value);
    } else if (isFlat(value)) {
      this.flat(value);
    } else if (!Array.isArray(value) || depth > DEEPEST || value.constructor !== Array || isMatch(value)) {
      this.tag(OTHER);
      this.others.push(value);
    } else {
      this.tag(value.length === 2 ? PAIR : ARRAY);
      if (value.length !== 2) this.number(value.length);
      for (let i = 0; i < value.length; i++) {
        const element: unknown = value[i];
        if (typeof element === "number") this.number(element);
        else this.write(element, depth + 1);
      }
    }
  }

  private flat(object: Record<string, unknown>): void {
    const names = Object.keys(object);
    this.tag(FLAT);
    this.number(names.length);
    for (const name of names) {
      const known = this.names.get(name);
      this.number(known ?? this.names.size);
      if (known === undefined) {
        this.names.set(name, this.names.size);
        this.write(name, 0);
      }
      this.write(object[name], 0);
    }
  }

  private number(value: number): void {
    if (!Object.is(value | 0, value)) this.tag(DOUBLE).setFloat64((this.at += 8) - 8, value, true);
    else if (value < 0 || value > 0xffff) this.tag(INT32).setInt32((this.at += 4) - 4, value, true);
    else if (value >= UINT16) this.tag(UINT16).setUint16((this.at += 2) - 2, value, true);
    else this.tag(value);
  }

  /** Gives the view, with room for what follows the tag. */
  private tag(tag: number): DataView {
    if (this.at + 9 > this.view.byteLength) {
      const larger = new Uint8Array(this.view.byteLength * 4);
      larger.set(this.skeleton());
      this.view = new DataView(larger.buffer);
    }
    this.view.setUint8(this.at++, tag);
    return this.view;
  }
}
