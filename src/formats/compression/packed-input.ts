import { ShufflescopeError } from "../../runs/problem";
import type { ByteSource } from "../input-file";

const CHUNK_BYTES = 64 * 1024;

/** The bytes of a compressed file, front to back. */
export class PackedInput {
  private offset = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly size: number,
    private readonly compression: string,
  ) {}

  get isExhausted(): boolean {
    return this.offset === this.size;
  }

  /** Only a decoder that needs more asks, so asking at the end means that the file was cut. */
  nextChunk(): Uint8Array {
    if (this.isExhausted) throw this.failure("is cut short");
    const chunk = new Uint8Array(Math.min(CHUNK_BYTES, this.size - this.offset));
    this.source.read(chunk, this.offset);
    this.offset += chunk.length;
    return chunk;
  }

  damaged(cause: string): ShufflescopeError {
    return this.failure(`is damaged (${cause})`);
  }

  private failure(state: string): ShufflescopeError {
    const message = `This ${this.compression} file ${state}. Fetch or pack it again.`;
    return new ShufflescopeError(message, { file: this.source.path });
  }
}
