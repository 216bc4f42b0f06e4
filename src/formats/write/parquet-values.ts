/** Cells in Parquet's plain encoding, and the bounds of their statistics. */
import type { Cells } from "../../columnar/vector";

/** Up to this length a loop copies ASCII more quickly than a call to the encoder. */
const SHORT_TEXT = 40;

const SCRATCH_BYTES = 4 * 1024 * 1024;
let scratch: Buffer | undefined;

type Bound = number | bigint | Uint8Array;

export interface PlainValues {
  /** The next call may overwrite them. */
  readonly bytes: Uint8Array;
  /** Absent if there is no value but NaN. */
  readonly bounds: readonly [least: Bound, most: Bound] | undefined;
}

export function plainValues(cells: Cells): PlainValues {
  if (Array.isArray(cells)) return plainTexts(cells as string[]);
  const numbers = cells as Int32Array | Float64Array | BigInt64Array;
  return {
    bytes: new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength),
    bounds: numbers instanceof BigInt64Array ? boundsOfLongs(numbers) : boundsOfNumbers(numbers),
  };
}

/** Bounds that hold all of those given. */
export function widest(a: PlainValues["bounds"], b: PlainValues["bounds"]): PlainValues["bounds"] {
  if (!a || !b) return a ?? b;
  const isBelow = (x: Bound, y: Bound): boolean =>
    x instanceof Uint8Array ? Buffer.compare(x, y as Uint8Array) < 0 : x < (y as number);
  return [isBelow(b[0], a[0]) ? b[0] : a[0], isBelow(a[1], b[1]) ? b[1] : a[1]];
}

function boundsOfLongs(longs: BigInt64Array): PlainValues["bounds"] {
  let [least, most] = [0, 0];
  for (let i = 1; i < longs.length; i++) {
    if (longs[i]! < longs[least]!) least = i;
    if (longs[i]! > longs[most]!) most = i;
  }
  return longs.length > 0 ? [longs[least]!, longs[most]!] : undefined;
}

/** Parquet wants a least zero to be -0, and a greatest one +0. */
function boundsOfNumbers(numbers: Int32Array | Float64Array): PlainValues["bounds"] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i]! < least) least = numbers[i]!;
    if (numbers[i]! > most) most = numbers[i]!;
  }
  return least <= most ? [least === 0 ? -0 : least, most + 0] : undefined;
}

/** Each as its length in 4 bytes, and then its UTF-8, by which they are also compared. */
function plainTexts(texts: readonly string[]): PlainValues {
  const mostBytes = texts.reduce((sum, text) => sum + 4 + 3 * text.length, 0);
  const bytes =
    mostBytes > SCRATCH_BYTES
      ? Buffer.allocUnsafe(mostBytes)
      : (scratch ??= Buffer.allocUnsafe(SCRATCH_BYTES));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [end, least, most] = [0, 0, 0];
  for (const text of texts) {
    const start = end;
    end += 4 + writeText(text, bytes, start + 4);
    view.setUint32(start, end - start - 4, true);
    if (compareAt(view, start, least) < 0) least = start;
    else if (compareAt(view, start, most) > 0) most = start;
  }
  const textAt = (at: number): Uint8Array =>
    new Uint8Array(bytes.subarray(at + 4, at + 4 + view.getUint32(at, true)));
  return { bytes: bytes.subarray(0, end), bounds: end > 0 ? [textAt(least), textAt(most)] : undefined };
}

function writeText(text: string, bytes: Buffer, at: number): number {
  if (text.length > SHORT_TEXT) return bytes.write(text, at);
  let bits = 0;
  for (let i = 0; i < text.length; i++) bits |= bytes[at + i] = text.charCodeAt(i);
  return bits < 0x80 ? text.length : bytes.write(text, at);
}

function compareAt(view: DataView, a: number, b: number): number {
  const [aLength, bLength] = [view.getUint32(a, true), view.getUint32(b, true)];
  const end = 4 + Math.min(aLength, bLength);
  let i = 4;
  while (i + 4 <= end && view.getInt32(a + i) === view.getInt32(b + i)) i += 4;
  while (i < end && view.getUint8(a + i) === view.getUint8(b + i)) i++;
  return i < end ? view.getUint8(a + i) - view.getUint8(b + i) : aLength - bLength;
}
