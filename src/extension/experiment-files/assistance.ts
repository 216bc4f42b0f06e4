/** Completion and hover help for the text of an experiment file. */
import { isScriptFile } from "../../protocol/script-files";
import { isJsonObject, type Json, type JsonObject } from "../../runs/json";
import { type Catalogue, mappingAt, type Slot, slotAt } from "./slots";
import { type Gap, gapAt, type Span, spotAt } from "./spot";
import { inlineYaml } from "./yaml-text";

/** What lies round the file. Paths are as they stand in it. What cannot or may not be read is empty. */
export interface Surroundings {
  list(folder: string): Promise<readonly { readonly name: string; readonly isFolder: boolean }[]>;
  columns(
    path: string,
    options: JsonObject,
  ): Promise<readonly { readonly name: string; readonly type: string }[]>;
}

export interface Suggestion {
  readonly kind: "key" | "choice" | "column" | "file" | "folder";
  readonly label: string;
  /** What takes the place of the span. */
  readonly text: string;
  /** What the text of the span is matched against. */
  readonly filter: string;
  readonly detail?: string;
  readonly help?: string;
  /** There is more to suggest right after it. */
  readonly leadsOn?: boolean;
}

export async function suggestAt(
  text: string,
  offset: number,
  catalogue: Catalogue,
  around: Surroundings,
): Promise<(Span & { readonly suggestions: readonly Suggestion[] }) | undefined> {
  const gap = gapAt(text, offset);
  const slot = gap && slotAt(gap.isKey ? gap.path.slice(0, -1) : gap.path, gap.root, catalogue);
  if (!gap || !slot) return undefined;
  const suggestions = gap.isKey ? keysFor(gap, slot) : await valuesFor(gap, slot, around);
  return { start: gap.start, end: gap.end, suggestions };
}

export function helpAt(
  text: string,
  offset: number,
  catalogue: Catalogue,
): (Span & { readonly help: string }) | undefined {
  const spot = spotAt(text, offset);
  const slot = spot && slotAt(spot.path, spot.root, catalogue);
  if (!spot || !slot) return undefined;
  const { start, end } = spot;
  const word = text.slice(start, end).replace(/^["']|["']$/g, "");
  const choice = spot.isKey ? undefined : slot.choices?.find(({ value }) => String(value) === word);
  const help = choice?.help ?? slot.help;
  return help === undefined ? undefined : { start, end, help };
}

function keysFor({ path, root, hasColon, quote }: Gap, { keys = {}, ruledOut = [] }: Slot): Suggestion[] {
  const present = path.slice(0, -1).reduce<Json>(mappingAt, root);
  return Object.entries(keys)
    .filter(([key]) => !ruledOut.includes(key) && !(isJsonObject(present) && Object.hasOwn(present, key)))
    .map(([key, { help, choices, paths, columnOf }]) => {
      const isWhole = !hasColon && !quote;
      const leadsOn = isWhole && (choices ?? paths ?? columnOf) !== undefined;
      return { kind: "key", label: key, filter: key, text: isWhole ? `${key}: ` : key, help, leadsOn };
    });
}

async function valuesFor(gap: Gap, slot: Slot, around: Surroundings): Promise<Suggestion[]> {
  const { choices = [], paths, columnOf } = slot;
  const written = (value: string | number | boolean): { text: string; filter: string } => {
    const plain = String(value);
    if (gap.quote === "") return { text: inlineYaml(value), filter: plain };
    const text = gap.quote === '"' ? JSON.stringify(plain).slice(1, -1) : plain.replaceAll("'", "''");
    return { text, filter: text };
  };

  if (paths) {
    const folder = gap.typed.slice(0, gap.typed.lastIndexOf("/") + 1);
    return (await around.list(folder))
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .filter(
        ({ name, isFolder }) => isFolder || paths === "any" || (paths === "scripts" && isScriptFile(name)),
      )
      .map(({ name, isFolder }) => {
        const label = isFolder ? `${name}/` : name;
        return { kind: isFolder ? "folder" : "file", label, ...written(folder + label), leadsOn: isFolder };
      });
  }
  if (columnOf !== undefined) {
    const { path, ...options } = isJsonObject(columnOf) ? columnOf : { path: columnOf };
    const columns = typeof path === "string" ? await around.columns(path, options) : [];
    return columns.map(({ name, type }) => ({ kind: "column", label: name, detail: type, ...written(name) }));
  }
  return choices.map(({ value, help }) => ({
    kind: "choice",
    label: String(value),
    help,
    ...written(value),
  }));
}
