/** Guesses at heap sizes, which decide when to spill. They are never reported: metrics count real bytes. */

const SAMPLED_ELEMENTS = 4;
const SHORT_ARRAY = 256;
const MOST_VISITS = 1000;
const POINTER = 8;

let visits = 0;

/** Looks at a few elements of each collection and a bounded number of objects, so it costs little for any value. */
export function estimateSize(value: unknown): number {
  visits = 0;
  return sizeOf(value);
}

function sizeOf(value: unknown): number {
  switch (typeof value) {
    case "number":
      return sizeOfNumber(value);
    case "bigint":
      return 32;
    case "string":
      // V8 takes two bytes a character once any is beyond Latin-1.
      return (
        24 + value.length * (value.charCodeAt(0) > 255 || value.charCodeAt(value.length >> 1) > 255 ? 2 : 1)
      );
    case "object":
      return value === null ? 0 : ++visits > MOST_VISITS ? 64 : sizeOfObject(value);
    default:
      return 0;
  }
}

function sizeOfNumber(value: number): number {
  return (value | 0) === value ? 0 : 16;
}

function sizeOfObject(value: object): number {
  let sampled = 0;
  let bytes = 0;
  if (Array.isArray(value)) return 48 + value.length * POINTER + sizeOfElements(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return 128 + value.byteLength;
  if (value instanceof Map || value instanceof Set) {
    for (const element of value) {
      bytes += sizeOf(element);
      if (++sampled === SAMPLED_ELEMENTS) break;
    }
    return 160 + value.size * (3 * POINTER + bytes / (sampled || 1));
  }
  for (const key in value) bytes += POINTER + sizeOf((value as Record<string, unknown>)[key]);
  return 24 + bytes;
}

/**
 * Strings are cheap to measure, and one wide cell can be all of a row, so a short array has each of them counted.
 * The last element is never taken for typical: a chunk ends right after a large record.
 */
function sizeOfElements(array: readonly unknown[]): number {
  const others = array.length - 1;
  const stride = others <= SHORT_ARRAY ? 1 : Math.ceil(others / 16);
  let looked = 0;
  let flat = 0;
  let objects = 0;
  let nested = 0;
  for (let i = 0; i < others; i += stride, looked++) {
    const element = array[i];
    if (typeof element === "number") flat += sizeOfNumber(element);
    else if (typeof element !== "object") flat += sizeOf(element);
    else if (objects++ < 2 * SAMPLED_ELEMENTS) nested += sizeOf(element);
  }
  const seen = flat + nested * Math.max(1, objects / (2 * SAMPLED_ELEMENTS));
  return (looked > 0 ? (seen * others) / looked : 0) + (others < 0 ? 0 : sizeOf(array[others]));
}

/** What a value costs as an element of an array. */
export function estimateElement(value: unknown): number {
  return POINTER + estimateSize(value);
}

/** A running size of a stream of records. It looks at every record while they are large, and at few while small. */
export class SizeSampler {
  private size = 0;
  private unseen = 0;

  next(record: unknown): number {
    if (this.unseen-- > 0) return this.size;
    this.size = estimateElement(record);
    this.unseen = Math.min(30, Math.floor(8192 / this.size));
    return this.size;
  }
}
