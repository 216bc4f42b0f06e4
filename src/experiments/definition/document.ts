import { readFile } from "node:fs/promises";
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { tryAll } from "./faults";

type Path = readonly (string | number)[];

/** A value in an experiment file that knows where it stands, so that any complaint about it has a place. */
export class Setting {
  constructor(
    readonly value: unknown,
    private readonly locate: (path: Path) => Place | undefined = () => undefined,
    private readonly path: Path = [],
  ) {}

  /** That of the nearest enclosing setting, when this one is absent. */
  get place(): Place | undefined {
    return this.locate(this.path);
  }

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** For messages: `"five"`, `[1,2]`, `nothing`. */
  get shown(): string {
    if (!this.isGiven) return "nothing";
    return typeof this.value === "number" ? String(this.value) : JSON.stringify(this.value);
  }

  at(key: string | number): Setting {
    const holder = Object(this.value) as Record<string | number, unknown>;
    return new Setting(Object.hasOwn(holder, key) ? holder[key] : undefined, this.locate, [
      ...this.path,
      key,
    ]);
  }

  /** The keys of a mapping; none when it is absent. `noun` and `allowed` say what they may be. */
  keys(what: string, known?: { readonly noun: string; readonly allowed: readonly string[] }): string[] {
    if (!this.isGiven) return [];
    if (typeof this.value !== "object" || Array.isArray(this.value)) {
      this.fail(`${what} must be a mapping of names to values, not ${this.shown}.`);
    }
    const keys = Object.keys(this.value as object);
    if (!known) return keys;
    const refuse = (key: string) => () =>
      this.at(key).fail(`Unknown ${known.noun} "${key}". ${suggest(key, known.allowed)}`);
    tryAll(keys.filter((key) => !known.allowed.includes(key)).map(refuse));
    return keys;
  }

  fail(cause: string): never {
    throw new ShufflescopeError(cause, this.place);
  }
}

export async function readDocument(file: string): Promise<{ root: Setting; text: string }> {
  const text = await readText(file);
  return { root: parseSettings(file, text), text };
}

export function parseSettings(file: string, text: string): Setting {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const [error] = document.errors;
  if (error) throw new ShufflescopeError(`This is not valid YAML. ${error.message}.`, placeAt(error.pos[0]));

  function locate(path: Path): Place {
    let node: unknown = document.contents;
    let offset = 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const marker = pair ? pair.key : isSeq(node) ? node.items[Number(key)] : undefined;
      if (!isNode(marker) || !marker.range) break;
      offset = marker.range[0];
      node = pair ? pair.value : marker;
    }
    return placeAt(offset);
  }

  try {
    return new Setting(document.toJS(), locate);
  } catch (cause) {
    throw new ShufflescopeError(`This is not valid YAML. ${(cause as Error).message}.`, { file });
  }
}

export async function readText(file: string): Promise<string> {
  try {
    return decodeSource(await readFile(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: "There is no such file.",
      EISDIR: "This is a folder, not an experiment file.",
    };
    throw new ShufflescopeError(causes[code ?? ""] ?? `It cannot be read: ${message}`, { file });
  }
}

/** UTF-8, or UTF-16 with a byte-order mark, as PowerShell writes it. */
export function decodeSource(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}
