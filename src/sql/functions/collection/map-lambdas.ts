/** Functions that take a map and a lambda. */
import { type DataType, mapType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { checkedMap } from "../containers";
import type { FunctionTable } from "../definition";
import { byCondition, byLambda, type Lambda, lambdaAt } from "./array-lambdas";
import { keyOf } from "./cell-key";
import { checkedMapType, type Entries, keyTypeOf } from "./maps";
import { entryOf, widerType } from "./signatures";

const EACH = {
  takes: "a map and a lambda `(key, value) -> …`",
  arity: 2,
  lambda: lambdaAt(1, ([map]) => entryOf(map!) ?? [undefined]),
  total: true,
} as const;

/** The key that two maps share, and the value of each. */
function zippedTypes([left, right]: readonly DataType[]): (DataType | undefined)[] {
  const [a, b] = [entryOf(left!), entryOf(right!)];
  return [widerType(a?.[0], b?.[0]), a?.[1], b?.[1]];
}

function zip(left: Entries, right: Entries, combine: Lambda): Entries {
  const rows = new Map<unknown, [Cell, Cell | null, Cell | null]>(
    left.map(([key, value]) => [keyOf(key), [key, value, null]]),
  );
  for (const [key, value] of right) rows.set(keyOf(key), [key, rows.get(keyOf(key))?.[1] ?? null, value]);
  return Array.from(rows.values(), (row) => [row[0], combine(...row)]);
}

export const MAP_LAMBDAS: FunctionTable = {
  map_filter: {
    ...EACH,
    doc: "The entries for which the lambda is true.",
    signature: byCondition(),
    run: () => (entries: Entries, holds: Lambda) => entries.filter(([key, value]) => holds(key, value) === 1),
  },
  transform_keys: {
    ...EACH,
    doc: "With each key replaced by the lambda's result.",
    signature: byLambda((key, map) => checkedMapType(key, entryOf(map)![1])),
    run: (call) => (entries: Entries, change: Lambda) =>
      checkedMap(
        entries.map(([key, value]) => [change(key, value), value]),
        keyTypeOf(call),
      ),
  },
  transform_values: {
    ...EACH,
    doc: "With each value replaced by the lambda's result.",
    signature: byLambda((value, map) => mapType(entryOf(map)![0], value)),
    run: () => (entries: Entries, change: Lambda) => entries.map(([key, value]) => [key, change(key, value)]),
  },
  map_zip_with: {
    takes: "two maps and a lambda `(key, first, second) -> …`",
    doc: "A map from each key of either map to the lambda's result. A missing value is null.",
    arity: 3,
    lambda: lambdaAt(2, zippedTypes),
    signature(args) {
      const [key, left, right] = zippedTypes(args.map(({ type }) => type));
      const { type } = args[2]!;
      return (
        key && { parameters: [mapType(key, left!), mapType(key, right!), type], result: mapType(key, type) }
      );
    },
    total: true,
    run: () => zip,
  },
};
