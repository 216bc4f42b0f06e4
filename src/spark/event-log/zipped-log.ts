import { basename } from "node:path";
import { unzipSync } from "fflate";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import type { LogDecoder } from "./log-decoder";
import { orderParts, partNumber } from "./log-files";

/** An archive is unpacked in memory. */
export const LARGEST_ARCHIVE = 2 ** 30;
const PIECE_BYTES = 1 << 16;

export const isZip = (head: Buffer): boolean => head.toString("latin1", 0, 4) === "PK\x03\x04";

/** Reads a log as the History Server and the UI hand it out. */
export function decodeZip(archive: Uint8Array, file: string, decoder: LogDecoder): void {
  const entries = unpack(archive, file);
  const names = Object.keys(entries);
  const logs = new Set(names.map((name) => (partNumber(name) >= 0 ? name.replace(/[^/]*$/, "") : name)));
  if (logs.size > 1)
    throw new ShufflescopeError(`This archive holds ${logs.size} logs. Unpack it, and open one.`, { file });
  const parts = orderParts(names, file);
  for (const name of parts.length > 0 ? parts : names) {
    const bytes = entries[name]!;
    decoder.begin(`${file}/${name}`, parts.length > 0);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) decoder.push(bytes.subarray(at, at + PIECE_BYTES));
    decoder.end();
  }
}

function unpack(archive: Uint8Array, file: string): Record<string, Uint8Array> {
  let size = 0;
  try {
    return unzipSync(archive, {
      filter({ name, originalSize }) {
        if ((size += originalSize) > LARGEST_ARCHIVE) throw new Error("it holds over 1 GiB; unpack it first");
        return originalSize > 0 && !basename(name).startsWith(".");
      },
    });
  } catch (error) {
    throw new ShufflescopeError(`This archive cannot be read: ${toProblem(error).message}.`, { file });
  }
}
