/** Serialized chunks in a scratch file. The file is only bytes: whoever wrote it keeps the list of blocks. */
import { closeSync, openSync, readSync, writeFileSync, writevSync } from "node:fs";
import type { Batch } from "../../columnar/batch";
import { decodeBatch, encodeBatch } from "../../columnar/batch-codec";
import type { Chunk } from "../lineage/computation";
import { deserializeChunk, serializeChunk } from "../shipping/record-codec";

export interface Block {
  readonly offset: number;
  readonly bytes: number;
  readonly records: number;
  /** Set where it holds a batch of columns, and not records. */
  readonly isBatch?: true;
}

export interface BlockList {
  readonly file: string;
  readonly blocks: readonly Block[];
}

export function bytesOf({ blocks }: BlockList): number {
  return blocks.reduce((sum, { bytes }) => sum + bytes, 0);
}

export class BlockWriter {
  private descriptor: number | undefined;
  private offset = 0;

  /** The file is created with the first block. */
  constructor(readonly file: string) {}

  append(chunk: Chunk): Block {
    const isBatch = "columns" in chunk;
    const parts = isBatch ? encodeBatch(chunk as Batch) : [serializeChunk(chunk)];
    const bytes = parts.reduce((sum, { length }) => sum + length, 0);
    this.descriptor ??= openSync(this.file, "w");
    const written = writevSync(this.descriptor, parts);
    // A write that stops short gives no reason. The next one does, or else goes through.
    if (written < bytes) writeFileSync(this.descriptor, Buffer.concat(parts).subarray(written));
    const block = { offset: this.offset, bytes, records: chunk.length, ...(isBatch && { isBatch }) };
    this.offset += bytes;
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
    const bytes = readBlock(file, block);
    yield block.isBatch ? decodeBatch(bytes) : (deserializeChunk(bytes) as Chunk);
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
