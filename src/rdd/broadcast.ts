import { readFileSync } from "node:fs";
import { deserialize } from "./shipping/codec";

/** The values that this thread has read, by file. */
const loaded = new Map<string, unknown>();

/** A read-only value that is serialized once and read once by each thread, however many tasks use it. */
export class Broadcast<T> {
  /** Not enumerable, so that only the handle travels with a closure. */
  declare private held?: { readonly value: T };

  /** @internal Made by `session.broadcast`. */
  constructor(
    readonly id: number,
    /** @internal */ readonly file: string,
    value: T,
  ) {
    this.hold(value);
  }

  get value(): T {
    if (!this.held) {
      if (!loaded.has(this.file)) loaded.set(this.file, deserialize(readFileSync(this.file)));
      this.hold(loaded.get(this.file) as T);
    }
    return this.held!.value;
  }

  private hold(value: T): void {
    Object.defineProperty(this, "held", { value: { value } });
  }
}

/** Drops this thread's copies of the broadcasts whose file passes the test. */
export function forgetBroadcasts(test: (file: string) => boolean): void {
  for (const file of loaded.keys()) if (test(file)) loaded.delete(file);
}
