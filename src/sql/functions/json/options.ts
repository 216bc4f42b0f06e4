import { unsupported } from "../../errors";
import type { Call } from "../../expressions/expression";

/** The constant map of options at a position, under the spellings of `known`. Any other option is refused. */
export function optionsOf<Name extends string>(
  call: Call,
  position: number,
  known: readonly Name[],
): Partial<Record<Name, string>> {
  const map = call.children[position];
  const entries = (map?.kind === "literal" ? (map.value ?? []) : []) as readonly (readonly [
    string,
    string | null,
  ])[];
  const options: Partial<Record<Name, string>> = {};
  for (const [key, value] of entries) {
    const name = known.find((name) => name.toLowerCase() === key.toLowerCase());
    if (!name) throw unsupported(`The option ${key} of ${call.name}`);
    options[name] = value ?? undefined;
  }
  return options;
}
