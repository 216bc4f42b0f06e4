import type { Cell } from "../../columnar/vector";
import { estimateElement } from "../../rdd/memory/size";
import { HashIndex } from "./hash-index";

/** A `Map` is the faster while it fits the processor's cache, since V8 remembers the hash of a string. */
const MOST_IN_A_MAP = 2 ** 14;
const ENTRY_BYTES = 32;

/** Numbers distinct strings from 0, in order of arrival. */
export class StringDictionary {
  readonly cells: string[] = [];
  bytes = 0;
  private few: Map<string, number> | undefined = new Map();
  private readonly index = new HashIndex();

  codeOf(cell: Cell): number {
    const text = cell as string;
    const code = this.few ? (this.few.get(text) ?? this.cells.length) : this.indexed(text);
    if (code === this.cells.length) this.add(text);
    return code;
  }

  private add(text: string): void {
    this.few?.set(text, this.cells.length);
    this.bytes += ENTRY_BYTES + estimateElement(text);
    if (this.cells.push(text) !== MOST_IN_A_MAP) return;
    this.few = undefined;
    for (const known of this.cells) this.indexed(known);
  }

  private indexed(text: string): number {
    const { index, cells } = this;
    const hash = hashOf(text);
    for (let at = index.first(hash); ; at = index.next(hash, at)) {
      const code = index.numberAt(at);
      if (code === -1) return index.add(hash, at);
      if (cells[code] === text) return code;
    }
  }
}

/** FNV-1a over UTF-16 units, and then a mix that spreads its last steps over the high bits. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}
