/** Levels, dictionary indices and booleans are stored as runs of one value, and runs of packed values. */
import { readVarInt } from "hyparquet/src/thrift.js";
import { ShufflescopeError } from "../../runs/problem";
import { readerOf } from "./codecs";
import { check } from "./damage";

/** A value is cut from 32 bits, of which a byte boundary can take 8. */
const WIDEST_INDEX = 24;
/** Writers pad the last run of packed values, some to a block of 256. */
const MOST_PADDING = 1024;

/** Gives the values a few at a time, so that they stay in the processor's cache. */
export class Runs {
  private readonly reader: { view: DataView; offset: number };
  /** Of the current run: its values still to give, and either the one value or the place of the next packed one. */
  private left = 0;
  private repeated: number | undefined;
  private bit = 0;

  constructor(
    bytes: Uint8Array,
    private readonly width: number,
    private unread: number,
  ) {
    check(width <= 32, "a bit width is out of range");
    if (width > WIDEST_INDEX)
      throw new ShufflescopeError("Parquet dictionaries of more than 16 million values are not supported.");
    this.reader = readerOf(bytes);
    if (width === 0) [this.left, this.repeated] = [unread, 0];
  }

  /** Whether all that is left is one run of this value, as the levels of a page without nulls are. */
  areAll(value: number): boolean {
    while (this.left === 0) this.startRun();
    return this.repeated === value && this.left >= this.unread;
  }

  /** Fills `values`, and gives them back. */
  next(values: Int32Array): Int32Array {
    const count = values.length;
    for (let at = 0; at < count;) {
      while (this.left === 0) this.startRun();
      const taken = Math.min(this.left, count - at);
      if (this.repeated === undefined) this.unpack(values, at, at + taken);
      else values.fill(this.repeated, at, at + taken);
      at += taken;
      this.left -= taken;
      this.unread -= taken;
    }
    return values;
  }

  private startRun(): void {
    const { reader, width } = this;
    const header = readVarInt(reader) >>> 0;
    this.left = header & 1 ? (header >>> 1) * 8 : header >>> 1;
    check(this.left <= this.unread + MOST_PADDING, "a run is longer than its page");
    const bytes = Math.ceil((header & 1 ? this.left * width : width) / 8);
    check(header & 1 || reader.offset + bytes <= reader.view.byteLength, "a run is cut short");
    this.repeated = header & 1 ? undefined : wordAt(reader.view, reader.offset) & ((1 << (8 * bytes)) - 1);
    this.bit = 8 * reader.offset;
    reader.offset += bytes;
  }

  private unpack(values: Int32Array, start: number, end: number): void {
    const { width } = this;
    const { view } = this.reader;
    const mask = (1 << width) - 1;
    const first = (this.bit - (this.bit & 7)) / 8;
    let bit = this.bit & 7;
    this.bit += (end - start) * width;
    check(this.bit <= 8 * view.byteLength, "a run is cut short");
    let at = start;
    // Most values are so narrow that one load gives two. It must not reach beyond the end.
    const pairsEnd = width > WIDEST_INDEX / 2 ? start : end - (this.bit + 32 > 8 * view.byteLength ? 32 : 1);
    for (; at < pairsEnd; at += 2, bit += 2 * width) {
      const word = view.getInt32(first + (bit >>> 3), true) >> (bit & 7);
      values[at] = word & mask;
      values[at + 1] = (word >> width) & mask;
    }
    for (; at < end; at++, bit += width) values[at] = (wordAt(view, first + (bit >>> 3)) >> (bit & 7)) & mask;
  }
}

/** The 32 bits from an offset, with zeros beyond the end. */
function wordAt(view: DataView, offset: number): number {
  if (offset + 4 <= view.byteLength) return view.getInt32(offset, true);
  let word = 0;
  for (let at = view.byteLength - 1; at >= offset; at--) word = (word << 8) | view.getUint8(at);
  return word;
}
