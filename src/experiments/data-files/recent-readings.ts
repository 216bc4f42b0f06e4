import type { InputSpec } from "../../algorithms/algorithm";
import { versionsOf } from "./versions";

/** What was last made from some files and read options. It is made again when a file changes, comes or goes. */
export class RecentReadings<T> {
  /** The most recently used last. */
  private readonly entries = new Map<string, { readonly version: string; readonly value: Promise<T> }>();

  constructor(
    private readonly capacity: number,
    private readonly release: (value: T) => Promise<void> = () => Promise.resolve(),
  ) {}

  /** A failure is not kept: its cause, such as a lock or a permission, can go with no change to the file. */
  async of({ path, options }: InputSpec, make: () => Promise<T>): Promise<T> {
    const [key, version] = [JSON.stringify([path, options]), versionsOf(path).join("\n")];
    if (this.entries.get(key)?.version !== version) this.drop(key);
    const entry = this.entries.get(key) ?? { version, value: make() };
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > this.capacity) this.drop(this.entries.keys().next().value!);
    return entry.value.catch((error: unknown) => {
      if (this.entries.get(key) === entry) this.drop(key);
      throw error;
    });
  }

  private drop(key: string): void {
    this.entries
      .get(key)
      ?.value.then(this.release)
      .catch(() => undefined);
    this.entries.delete(key);
  }
}
