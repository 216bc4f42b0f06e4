/** The paths of `get_json_object`: `$`, then any of `.name`, `['name']`, `[0]` and `[*]`. */
import { remembering } from "../rows";
import { itemsOf, type Json, membersOf, parseJson, printJson } from "./document";

const EVERY = Symbol("[*]");
type Step = string | number | typeof EVERY;

/** A lone string is `raw`, without quotes. Under `[*]` all is `quoted`, and under `[*][*]` arrays are opened too. */
type Style = "raw" | "quoted" | "flat";

const stepsOf = remembering((path): Step[] | undefined => {
  const matches = Array.from(path.slice(1).matchAll(/\.(?!\*)([^.[]+)|\['(?!\*')([^']+)'\]|\[(\d+|\*)\]/gy));
  if (`$${matches.map(([text]) => text).join("")}` !== path) return undefined;
  return matches.map(([, name, quoted, index]) => name ?? quoted ?? (index === "*" ? EVERY : Number(index)));
});

/** The JSON texts that the steps lead to. Undefined when they lead nowhere. */
function follow(json: Json, steps: readonly Step[], style: Style): string[] | undefined {
  const [step, ...rest] = steps;
  const items = itemsOf(json);
  const each = (steps: readonly Step[], style: Style): string[][] =>
    (items ?? []).map((item) => follow(item, steps, style)).filter((found) => found !== undefined);
  const bracketed = (found: string[][]): string[] | undefined =>
    found.length > 0 ? [`[${found.flat().join()}]`] : undefined;

  if (step === undefined) {
    if (!items || style !== "flat")
      return [typeof json === "string" && style === "raw" ? json : printJson(json)];
    const found = each([], style);
    return found.length > 0 ? found.flat() : undefined;
  }
  if (typeof step === "string") {
    const member = membersOf(json)?.find(([key, value]) => key === step && value !== null);
    return member && follow(member[1], rest, style);
  }
  if (typeof step === "number") {
    const item = items?.[step];
    return item === undefined ? undefined : follow(item, rest, rest[0] === EVERY ? "quoted" : style);
  }
  if (rest[0] === EVERY) return bracketed(each(rest.slice(1), "flat"));
  const found = each(rest, style === "flat" ? style : "quoted");
  return found.length === 1 && style !== "quoted" ? found[0] : bracketed(found);
}

export function jsonAtPath(text: string, path: string): string | null {
  const steps = stepsOf(path);
  const json = steps && parseJson(text, true);
  return json === undefined ? null : (follow(json, steps!, "raw")?.join() ?? null);
}
