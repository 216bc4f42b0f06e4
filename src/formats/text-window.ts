import { decode, type Encoding } from "./encoding";
import type { ByteSource } from "./input-file";

const CHUNK_BYTES = 64 * 1024;
const LINE_FEED = 0x0a;
const NOT_ASCII = 0x80;

/** Bytes `start` up to but not including `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/**
 * A window that slides over a range of a file and shows it as one byte per code unit. A unit of UTF-16 or UTF-32
 * shows as itself when it is ASCII and as 0x80 when not, so one byte loop scans every encoding, and a position
 * maps back to a file offset by multiplication.
 */
export class TextWindow {
  /** `units[length]` is always a line feed, which lets a loop that stops at line ends omit its bounds test. */
  units: Buffer = Buffer.of(LINE_FEED);
  length = 0;
  private bytes: Buffer = this.units;
  private start: number;
  private readonly end: number;

  constructor(
    private readonly source: ByteSource,
    private readonly encoding: Encoding,
    range: ByteRange,
  ) {
    this.start = range.start;
    this.end = range.end;
  }

  /** Whether the window reaches the end of its range. */
  get isLast(): boolean {
    return this.offsetOf(this.length + 1) > this.end;
  }

  offsetOf(position: number): number {
    return this.start + position * this.encoding.width;
  }

  /** Drops the units before `position` and reads on. What is kept at least doubles, so rescanning it is linear. */
  slideTo(position: number): void {
    const { width } = this.encoding;
    const kept = this.bytes.subarray(position * width, this.length * width);
    this.start = this.offsetOf(position);
    const size = Math.min(kept.length + Math.max(CHUNK_BYTES, kept.length), this.end - this.start);
    if (size >= this.bytes.length) this.bytes = Buffer.allocUnsafeSlow(size + (size >> 3) + 1);
    kept.copy(this.bytes);
    this.source.read(this.bytes.subarray(kept.length, size), this.start + kept.length);
    this.length = Math.floor(size / width);
    this.units = width === 1 ? this.bytes : this.narrowed();
    this.units[this.length] = LINE_FEED;
  }

  text(from: number, to: number, encodingName: string): string {
    if (encodingName === "utf-8") return this.bytes.toString("utf8", from, to);
    const { width } = this.encoding;
    return decode(this.bytes.subarray(from * width, to * width), encodingName);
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
