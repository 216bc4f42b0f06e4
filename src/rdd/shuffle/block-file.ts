/** Serialized chunks in a scratch file. The file is only bytes: whoever wrote it keeps the list of blocks. */
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import type { Chunk } from "../lineage/computation";
import { deserialize, serialize } from "../shipping/codec";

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
    const bytes = serialize(chunk);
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

export function* readBlocks({ file, blocks }: BlockList, onBlock?: (block: Block) => void): Generator<Chunk> {
  if (blocks.length === 0) return;
  const descriptor = openSync(file, "r");
  try {
    for (const block of blocks) {
      // Not from the shared pool: typed arrays in the chunk are views of these bytes.
      const bytes = Buffer.allocUnsafeSlow(block.bytes);
      if (readSync(descriptor, bytes, 0, block.bytes, block.offset) !== block.bytes) {
        throw new Error(`The scratch file ${file} has been cut short.`);
      }
      onBlock?.(block);
      yield deserialize(bytes) as Chunk;
    }
  } finally {
    closeSync(descriptor);
  }
}
