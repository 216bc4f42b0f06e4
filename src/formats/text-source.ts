/** The bytes of a text file, unpacked if it is compressed. Offsets always count unpacked bytes. */
import { bunzip } from "./compression/bzip2";
import { gunzip } from "./compression/gzip";
import { PackedInput } from "./compression/packed-input";
import { FileSource, type InputFile, inputFile, withSource } from "./input-file";

/* eslint-disable no-control-regex -- signatures are made of control characters */
const COMPRESSIONS = {
  gzip: { signature: /^\x1f\x8b/, unpack: gunzip },
  bzip2: { signature: /^BZh[1-9](1AY&SY|\x17rE8P\x90)/, unpack: bunzip },
};
/* eslint-enable no-control-regex */
const SIGNATURE_BYTES = 10;

type Compression = keyof typeof COMPRESSIONS;

export interface TextFile extends InputFile {
  /** A compressed file can be read only from its start, so one task reads all of it. */
  readonly compression: Compression | undefined;
}

export interface TextSource {
  readonly path: string;
  /** Infinity when only reading to the end would tell. */
  readonly size: number;
  /** Fills `target` from `offset` on, and returns the count of bytes, which falls short only at the end. */
  read(target: Uint8Array, offset: number): number;
}

export interface OpenText extends TextSource {
  close(): void;
}

/** Compression is told by content, since a browser may unpack `data.csv.gz` and keep its name. */
export function textFile(path: string): TextFile {
  const file = inputFile(path);
  const head = Buffer.alloc(Math.min(file.size, SIGNATURE_BYTES));
  withSource(file, { inputBytes: 0 }, (source) => source.read(head, 0));
  const names = Object.keys(COMPRESSIONS) as Compression[];
  return {
    ...file,
    compression: names.find((name) => COMPRESSIONS[name].signature.test(head.toString("latin1"))),
  };
}

/** `counters` get the bytes that are read from the file, as they are there. */
export function openText(file: TextFile, counters: { inputBytes: number }): OpenText {
  const { path, size, compression } = file;
  const source = new FileSource(file, counters);
  const close = (): void => source.close();
  if (compression) {
    const chunks = COMPRESSIONS[compression].unpack(new PackedInput(source, size, compression));
    return { path, size: Infinity, read: forwardReader(chunks), close };
  }
  const read = (target: Uint8Array, offset: number): number => {
    const count = Math.max(0, Math.min(target.length, size - offset));
    source.read(target.subarray(0, count), offset);
    return count;
  };
  return { path, size, read, close };
}

export function withText<T>(
  file: TextFile,
  counters: { inputBytes: number },
  use: (source: TextSource) => T,
): T {
  const source = openText(file, counters);
  try {
    return use(source);
  } finally {
    source.close();
  }
}

function forwardReader(chunks: Iterator<Uint8Array>): TextSource["read"] {
  let chunk: Uint8Array = new Uint8Array(0);
  let chunkStart = 0;
  return (target, offset) => {
    if (offset < chunkStart) throw new Error("A compressed file cannot be read backwards.");
    let filled = 0;
    while (filled < target.length) {
      const from = offset + filled - chunkStart;
      if (from < chunk.length) {
        const piece = chunk.subarray(from, from + target.length - filled);
        target.set(piece, filled);
        filled += piece.length;
        continue;
      }
      const next = chunks.next();
      if (next.done) break;
      chunkStart += chunk.length;
      chunk = next.value;
    }
    return filled;
  };
}
