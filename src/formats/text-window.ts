import { isUtf8 } from "node:buffer";
import { ShufflescopeError } from "../runs/problem";
import { decode, decodeUnsound, type Encoding, FALLBACK, isMostlyUtf8 } from "./encoding";
import type { TextSource } from "./text-source";

/** The first read is short, for callers that want a few records. Later ones are as long as the cache allows. */
const FIRST_CHUNK_BYTES = 64 * 1024;
const CHUNK_BYTES = 128 * 1024;
export const LF = 0x0a;
export const CR = 0x0d;
const NOT_ASCII = 0x80;

/** Bytes `start` up to but not including `end`, which may lie beyond the end of the file. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** What is known of the encoding of one record. */
interface Verdict extends ByteRange {
  readonly isUtf8: boolean;
  hasOnlyStrays?: boolean;
}

/**
 * A window that slides over a range of a file and shows it as one byte per code unit. A unit of UTF-16 or UTF-32
 * shows as itself when it is ASCII and as 0x80 when not, so one byte loop scans every encoding, and a position
 * maps back to a file offset by multiplication.
 */
export class TextWindow {
  /** `units[length]` is always a line feed, which lets a loop that stops at line ends omit its bounds test. */
  units: Buffer = Buffer.of(LF);
  length = 0;
  /** Whether the window reaches the end of its range. */
  isLast: boolean;
  /** False if some record in the window may not be the UTF-8 that it was declared or assumed to be. */
  isSound = true;
  private bytes: Buffer = this.units;
  private words = new DataView<ArrayBufferLike>(new ArrayBuffer(0));
  private verdict: Verdict | undefined;
  private start: number;
  private readonly end: number;

  constructor(
    private readonly source: TextSource,
    private readonly encoding: Encoding,
    range: ByteRange,
  ) {
    this.start = range.start;
    this.end = Math.min(range.end, source.size);
    this.isLast = this.start >= this.end;
  }

  offsetOf(position: number): number {
    return this.start + position * this.encoding.width;
  }

  positionOf(offset: number): number {
    return Math.ceil((offset - this.start) / this.encoding.width);
  }

  /** Drops the units before `position` and reads on. What is kept at least doubles, so rescanning it is linear. */
  slideTo(position: number): void {
    const { width, name } = this.encoding;
    const kept = this.bytes.subarray(position * width, this.length * width);
    const chunk = this.length === 0 ? FIRST_CHUNK_BYTES : CHUNK_BYTES;
    this.start = this.offsetOf(position);
    const wanted = Math.min(kept.length + Math.max(chunk, kept.length), this.end - this.start);
    if (wanted >= this.bytes.length) this.bytes = Buffer.allocUnsafeSlow(wanted + (wanted >> 3) + 1);
    kept.copy(this.bytes);
    const size =
      kept.length + this.source.read(this.bytes.subarray(kept.length, wanted), this.start + kept.length);
    if (size % width !== 0)
      throw new ShufflescopeError(`The file ends in the middle of a ${name} character.`, {
        file: this.source.path,
      });

    this.isLast = size < wanted || this.start + size === this.end;
    this.length = size / width;
    this.units = width === 1 ? this.bytes : this.narrowed();
    this.units[this.length] = LF;
    this.words = new DataView(this.units.buffer, this.units.byteOffset, this.length);
    // The edge of the window may cut a character, in a record that is not whole yet.
    let whole = this.length;
    while (!this.isLast && this.units[whole - 1]! >= NOT_ASCII) whole--;
    this.isSound = name !== "utf-8" || isUtf8(this.units.subarray(0, whole));
  }

  /** The encoding of a record. Each has its own, so the first accent may come anywhere, and joined files may mix. */
  encodingOf(from: number, to: number): string {
    return this.isSound || this.judge(from, to).isUtf8 ? this.encoding.name : FALLBACK;
  }

  /** The text of some units of the record that lies from `recordFrom` to `recordTo`. */
  text(from: number, to: number, recordFrom = from, recordTo = to): string {
    const { name, width } = this.encoding;
    const { units, bytes } = this;
    if (name === "utf-8" && this.isSound) return bytes.toString("utf8", from, to);
    let bits = 0;
    for (let at = from; at < to; at++) bits |= units[at]!;
    if (bits < NOT_ASCII) return units.toString("latin1", from, to);
    const piece = bytes.subarray(from * width, to * width);
    if (this.encodingOf(recordFrom, recordTo) === name) return decode(piece, name);
    const verdict = this.judge(recordFrom, recordTo);
    return decodeUnsound(
      piece,
      () => (verdict.hasOnlyStrays ??= isMostlyUtf8(bytes.subarray(recordFrom, recordTo))),
    );
  }

  /** The position of the first line break from `position` on. */
  lineEnd(position: number): number {
    const { units, words, length } = this;
    for (; ; position++) {
      for (; position + 4 <= length; position += 4) {
        const word = words.getInt32(position, true);
        // Of four units at once, the first that is CR or less borrows, and so is the first to gain a top bit.
        const marks = (word - 0x0e0e0e0e) & ~word & 0x80808080;
        if (marks === 0) continue;
        position += (31 - Math.clz32(marks & -marks)) >> 3;
        break;
      }
      if (units[position] === LF || units[position] === CR) return position;
    }
  }

  /** The position after the line break at `end`, or -1 if the window ends too soon to tell: an LF may follow a CR. */
  afterBreak(end: number): number {
    if (end + 1 >= this.length) return this.isLast ? this.length : -1;
    return this.units[end] === CR && this.units[end + 1] === LF ? end + 2 : end + 1;
  }

  /** Each field of a record asks, so the last answer is kept. */
  private judge(from: number, to: number): Verdict {
    const [start, end] = [this.offsetOf(from), this.offsetOf(to)];
    if (this.verdict?.start !== start || this.verdict.end !== end)
      this.verdict = { start, end, isUtf8: isUtf8(this.units.subarray(from, to)) };
    return this.verdict;
  }

  private narrowed(): Buffer {
    const { width, bigEndian } = this.encoding;
    const view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
    const units = Buffer.allocUnsafe(this.length + 1);
    for (let at = 0; at < this.length; at++) {
      const unit = width === 2 ? view.getUint16(at * 2, !bigEndian) : view.getUint32(at * 4, !bigEndian);
      units[at] = Math.min(unit, NOT_ASCII);
    }
    return units;
  }
}
