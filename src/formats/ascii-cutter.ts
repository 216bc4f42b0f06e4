/** A substring keeps its whole stretch alive, which is why that is short. */
const STRETCH_BYTES = 512;
export const LONGEST_CUT = STRETCH_BYTES / 2;

/**
 * Makes strings of ASCII texts that lie one after another. A call to the decoder costs as much as several
 * substrings, so the bytes are decoded a stretch at a time and cut up.
 */
export class AsciiCutter {
  private stretch = "";
  private start = 0;

  constructor(private readonly bytes: Buffer) {}

  /** It must not start before the last one did, nor be longer than `LONGEST_CUT`. */
  text(start: number, end: number): string {
    if (end > this.start + this.stretch.length) {
      this.stretch = this.bytes.toString("latin1", start, start + STRETCH_BYTES);
      this.start = start;
    }
    return this.stretch.slice(start - this.start, end - this.start);
  }
}
