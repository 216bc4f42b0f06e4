import type { DataType } from "../../columnar/types";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { typeNamed } from "../given-type";
import type { OpenOptions } from "../table";

/** The `types` option, under the names that the columns have. As in a query, letter case does not matter. */
export function givenTypes(
  options: OpenOptions,
  names: readonly string[],
  place: Place,
): Map<string, DataType> {
  const entries = Object.entries(options.types ?? {}).map(([given, type]): [string, DataType] => {
    const name = names.includes(given)
      ? given
      : names.find((name) => name.toLowerCase() === given.toLowerCase());
    if (name !== undefined) return [name, typeNamed(type)];
    throw new ShufflescopeError(
      `"types" names the column "${given}", which this file lacks. ${suggest(given, names)}`,
      place,
    );
  });
  return new Map(entries);
}
