/** Serialized chunks in a scratch file. The file is only bytes: whoever wrote it keeps the list of blocks. */
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import type { Chunk } from "../lineage/computation";
import { deserializeChunk, serializeChunk } from "../shipping/record-codec";

export interface Block {
  readonly offset: number;
  readonly bytes: number;
  readonly records: number;
}

export interface BlockList {
  readonly file: string;
  readonly blocks: readonly Block[];
}

export class BlockWriter {
  private descriptor: number | undefined;
  private offset = 0;

  /** The file is created with the first block. */
  constructor(readonly file: string) {}

  append(chunk: Chunk): Block {
    const bytes = serializeChunk(chunk);
    this.descriptor ??= openSync(this.file, "w");
    writeFileSync(this.descriptor, bytes);
    const block = { offset: this.offset, bytes: bytes.length, records: chunk.length };
    this.offset += bytes.length;
    return block;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export function writeBlocks(chunks: Iterable<Chunk>, file: string): BlockList {
  const writer = new BlockWriter(file);
  try {
    return { file, blocks: Array.from(chunks, (chunk) => writer.append(chunk)) };
  } finally {
    writer.close();
  }
}

/** The file is open only while a block is read, so a merge can follow thousands of lists at once. */
export function* readBlocks({ file, blocks }: BlockList, onBlock?: (block: Block) => void): Generator<Chunk> {
  for (const block of blocks) {
    onBlock?.(block);
    yield deserializeChunk(readBlock(file, block)) as Chunk;
  }
}

function readBlock(file: string, { offset, bytes: length }: Block): Uint8Array {
  // Not from the shared pool: typed arrays in the chunk are views of these bytes.
  const bytes = Buffer.allocUnsafeSlow(length);
  const descriptor = openSync(file, "r");
  try {
    if (readSync(descriptor, bytes, 0, length, offset) === length) return bytes;
  } finally {
    closeSync(descriptor);
  }
  throw new Error(`The scratch file ${file} has been cut short.`);
}
