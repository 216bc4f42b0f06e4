import type { TextSource } from "./text-source";

const FIRST_BYTES = 64 * 1024;

/** A stretch of a file, held in memory so that each guess about it costs no read. It grows on demand. */
export class HeldText implements TextSource {
  readonly path: string;
  bytes = Buffer.alloc(0);
  /** Whether it reaches the end of the file. */
  isWhole = false;

  constructor(
    private readonly source: TextSource,
    readonly start: number,
  ) {
    this.path = source.path;
    this.grow();
  }

  get end(): number {
    return this.start + this.bytes.length;
  }

  get size(): number {
    return this.isWhole ? this.end : this.source.size;
  }

  read(target: Uint8Array, offset: number): number {
    while (this.end < offset + target.length && !this.isWhole) this.grow();
    return offset < this.end ? this.bytes.copy(target, 0, offset - this.start) : 0;
  }

  grow(): void {
    const wanted = Math.max(FIRST_BYTES, this.bytes.length);
    const more = Buffer.allocUnsafe(Math.min(wanted, this.source.size - this.end));
    const count = this.source.read(more, this.end);
    this.bytes = Buffer.concat([this.bytes, more.subarray(0, count)]);
    this.isWhole = count < wanted || this.end === this.source.size;
  }
}
