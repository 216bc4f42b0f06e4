import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import type { PackedInput } from "./packed-input";

const CHUNK_BYTES = 128 * 1024;
/** To zlib: the largest window, inside a gzip header and checksum. */
const GZIP_WINDOW = 15 + 16;

/** Unpacks every member. Node's own zlib streams only asynchronously. A chunk holds until the next is asked for. */
export function* gunzip(input: PackedInput): Generator<Uint8Array> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  stream.output = new Uint8Array(CHUNK_BYTES);
  const refill = (): void => {
    stream.input = input.nextChunk();
    stream.next_in = 0;
    stream.avail_in = stream.input.length;
  };
  // Tapes and some archivers pad a member with zeros.
  const hasMember = (): boolean => {
    for (; stream.avail_in > 0 || !input.isExhausted; stream.next_in++, stream.avail_in--) {
      if (stream.avail_in === 0) refill();
      if (stream.input[stream.next_in] !== 0) return true;
    }
    return false;
  };

  while (hasMember()) {
    zlibInflateReset(stream);
    for (let status: number = Z_OK; status !== Z_STREAM_END;) {
      stream.next_out = 0;
      stream.avail_out = CHUNK_BYTES;
      status = zlibInflate(stream, Z_NO_FLUSH);
      if (status === Z_BUF_ERROR) refill();
      else if (status === Z_OK || status === Z_STREAM_END) yield stream.output.subarray(0, stream.next_out);
      else throw input.damaged(stream.msg);
    }
  }
}
