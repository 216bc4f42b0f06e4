import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ShufflescopeError } from "../../runs/problem";
import { describeFailure } from "../input-file";

/** A finished file that is not yet part of a table. */
export interface Draft {
  readonly file: string;
  /** Where it goes, from the table's folder. */
  readonly path: string;
}

export interface Destination {
  /** The table's folder, for messages. */
  readonly target: string;
  readonly drafts: string;
}

/** Each has a name of its own, so two attempts at a task never meet. It is open only while bytes are added. */
export class DraftFile {
  private readonly file: string;
  private flags = "wx";

  constructor(
    private readonly destination: Destination,
    private readonly counters: { outputBytes: number },
  ) {
    this.file = join(destination.drafts, randomUUID());
  }

  append(bytes: Uint8Array): void {
    this.whileOpen((descriptor) => writeFileSync(descriptor, bytes));
    this.counters.outputBytes += bytes.length;
  }

  /** The bytes must be on the disk before the old table goes. Some file systems report a full disk only now. */
  finish(path: string): Draft {
    this.whileOpen(fsyncSync);
    return { file: this.file, path };
  }

  private whileOpen(use: (descriptor: number) => void): void {
    writing(this.destination.target, () => {
      const descriptor = openSync(this.file, this.flags);
      this.flags = "a";
      try {
        use(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }
}

export function writing<T>(target: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ShufflescopeError) throw error;
    throw new ShufflescopeError(
      `Cannot write ${target}: ${describeFailure(error)}. Nothing there has changed.`,
    );
  }
}
