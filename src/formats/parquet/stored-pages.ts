import * as zlib from "node:zlib";
import { parquetHeader } from "hyparquet/src/column.js";
import type { PageHeader } from "hyparquet/src/types.js";
import type { ByteSource } from "../input-file";
import type { ByteRange } from "../text-window";
import { readerOf } from "./codecs";
import { check } from "./damage";

const READ_BYTES = 64 * 1024;

export interface StoredPage {
  readonly header: PageHeader;
  readonly body: Uint8Array;
}

/** The pages of a column chunk. It reads each byte once, and holds about a page at a time. */
export function* storedPages(source: ByteSource, { start, end }: ByteRange): Generator<StoredPage, void> {
  let ahead = new Uint8Array(0);
  let offset = start;

  function readAhead(length: number): void {
    if (length <= ahead.length) return;
    const bytes = new Uint8Array(Math.min(Math.max(length, READ_BYTES), end - offset));
    bytes.set(ahead);
    source.read(bytes.subarray(ahead.length), offset + ahead.length);
    ahead = bytes;
  }

  function take(length: number): Uint8Array {
    check(length >= 0 && length <= end - offset, "a page is longer than its column");
    readAhead(length);
    const bytes = ahead.subarray(0, length);
    [ahead, offset] = [ahead.subarray(length), offset + length];
    return bytes;
  }

  /** A header does not state its length, and may hold statistics of any size. */
  function takeHeader(): PageHeader {
    for (let length = 256; ; length *= 16) {
      readAhead(Math.min(length, end - offset));
      try {
        const reader = readerOf(ahead);
        const header = parquetHeader(reader);
        take(reader.offset);
        return header;
      } catch (error) {
        if (ahead.length === end - offset) throw error;
      }
    }
  }

  while (offset < end) {
    const header = takeHeader();
    const body = take(header.compressed_page_size);
    check(header.crc === undefined || passesChecksum(body, header.crc), "a page fails its checksum");
    yield { header, body };
  }
}

/** Node has `crc32` from 20.15. */
function passesChecksum(body: Uint8Array, expected: number): boolean {
  const crc32 = Reflect.get(zlib, "crc32") as ((bytes: Uint8Array) => number) | undefined;
  return !crc32 || crc32(body) === expected >>> 0;
}
