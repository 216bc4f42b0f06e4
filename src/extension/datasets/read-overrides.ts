import { EventEmitter } from "node:events";
import type { Memento } from "vscode";
import type { DatasetReference } from "../../protocol/datasets";
import type { JsonObject } from "../../runs/json";

/** The read options that the user has set in a preview, by path. They last for the workspace. */
export class ReadOverrides extends EventEmitter<{ changed: [] }> {
  constructor(private readonly storage: Pick<Memento, "get" | "update">) {
    super();
  }

  referenceTo(path: string): DatasetReference {
    return { path, options: this.storage.get<JsonObject>(keyOf(path)) ?? {} };
  }

  async set({ path, options }: DatasetReference): Promise<void> {
    if (JSON.stringify(options) === JSON.stringify(this.referenceTo(path).options)) return;
    await this.storage.update(keyOf(path), Object.keys(options).length > 0 ? options : undefined);
    this.emit("changed");
  }
}

const keyOf = (path: string): string => `readOptions ${path}`;
