/** ROLLUP, CUBE and GROUPING SETS: each row is copied once for each set, with the keys outside the set made null. */
import type { Place } from "../../runs/problem";
import { sqlError, unsupported } from "../errors";
import {
  type Attribute,
  type Expression,
  literal,
  type NewAttribute,
  uniqueColumns,
} from "../expressions/expression";
import { fingerprint } from "../expressions/fingerprint";
import { columnName } from "../expressions/print";
import { cast } from "../functions/cast";
import { scalarCall } from "../functions/scalar";
import { type LogicalPlan, outputOf } from "../logical-plan";

/** `grouping(key)`, or `grouping_id(…)`, whose output is a BIGINT. */
export interface GroupingCall {
  readonly output: Attribute;
  readonly arguments: readonly Expression[];
  readonly place: Place | undefined;
}

export interface Grouping {
  readonly plan: LogicalPlan;
  readonly keys: readonly Attribute[];
  /** By fingerprint: what stands for each key and each grouping call above the Aggregate. */
  readonly substitutes: readonly (readonly [string, Expression])[];
}

const MOST_KEYS = 62;

/** `columns` hold the values of `groupBy` in `input`. Without `sets` there is nothing to expand. */
export function expandGroupingSets(
  input: LogicalPlan,
  groupBy: readonly Expression[],
  columns: readonly Attribute[],
  sets: readonly (readonly number[])[] | undefined,
  calls: readonly GroupingCall[],
  newAttribute: NewAttribute,
): Grouping {
  if (!sets) {
    const [call] = calls;
    if (call)
      throw sqlError(
        "UNSUPPORTED_GROUPING_EXPRESSION",
        `${call.output.name} needs ROLLUP, CUBE or GROUPING SETS.`,
        call.place,
      );
    return {
      plan: input,
      keys: columns,
      substitutes: groupBy.map((key, i) => [fingerprint(key), columns[i]!]),
    };
  }
  const unique = uniqueColumns(columns);
  if (unique.length > MOST_KEYS) throw unsupported(`A grouping by sets of more than ${MOST_KEYS} keys`);
  const keys = unique.map((column) => newAttribute({ ...column, nullable: true }));
  const places = new Map(
    groupBy.map((key, i) => [fingerprint(key), unique.findIndex(({ id }) => id === columns[i]!.id)]),
  );

  const present = sets.map((set) => unique.map(({ id }) => set.some((place) => columns[place]!.id === id)));
  const ids = present.map((flags) =>
    flags.reduce((bits, isPresent) => 2n * bits + (isPresent ? 0n : 1n), 0n),
  );
  const groupingId = newAttribute({ name: "spark_grouping_id", type: "bigint", nullable: false });
  // A set that is listed twice gives its groups twice.
  const position =
    new Set(ids).size < ids.length
      ? [newAttribute({ name: "_gen_grouping_pos", type: "int", nullable: false })]
      : [];
  const rows = present.map((flags, set) => [
    ...outputOf(input),
    ...unique.map((column, i) => (flags[i] ? column : literal(null, column.type))),
    literal(ids[set]!, "bigint"),
    ...position.map(() => literal(set, "int")),
  ]);

  function valueOf({ output, arguments: args, place }: GroupingCall): Expression {
    const asked = args.map((arg) => places.get(fingerprint(arg)) ?? -1);
    if (output.type === "bigint") {
      if (args.length === 0 || asked.join() === [...keys.keys()].join()) return groupingId;
      throw sqlError(
        "GROUPING_ID_COLUMN_MISMATCH",
        "grouping_id takes all the grouping keys in order, or none.",
        place,
      );
    }
    if (args.length !== 1) throw sqlError("WRONG_NUM_ARGS", "grouping takes one key.", place);
    if (asked[0] === -1)
      throw sqlError("GROUPING_COLUMN_MISMATCH", `${columnName(args[0]!)} is no grouping key.`, place);
    const shifted = scalarCall("shiftright", [groupingId, literal(keys.length - 1 - asked[0]!, "int")]);
    return cast(scalarCall("&", [shifted, literal(1n, "bigint")]), "tinyint");
  }

  const added = [...keys, groupingId, ...position];
  return {
    plan: { kind: "expand", rows, output: [...outputOf(input), ...added], children: [input] },
    keys: added,
    substitutes: [
      ...Array.from(places, ([key, place]) => [key, keys[place]!] as const),
      ...calls.map((call) => [fingerprint(call.output), valueOf(call)] as const),
    ],
  };
}
