import { orderOf } from "../../../columnar/ordering";
import { arrayType, type DataType, isOrderable } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import type { Expression } from "../../expressions/expression";
import type { Direction } from "../../logical-plan";
import { implicitCast } from "../coercion";
import { scalarCall } from "../scalar";
import type { Aggregate, AggregateFunction, AggregateTable } from "./accumulator";
import { listing, tallying } from "./bags";
import { type Modifiers, settingOf } from "./signature";

/** With RESPECT NULLS each value is collected in an array of its own, which is never null. */
function collecting(
  collect: (
    value: Expression,
    type: DataType,
    finish: (items: readonly Cell[]) => Cell,
  ) => Aggregate | undefined,
): AggregateFunction["bind"] {
  return ([value], { ignoreNulls }) => {
    const type = arrayType(value!.type);
    const aggregate =
      ignoreNulls === false
        ? collect(scalarCall("array", [value!]), type, (boxes) => (boxes as NestedCell[]).flat())
        : collect(value!, type, (items) => items.slice());
    return aggregate && { ...aggregate, isNeverNull: true };
  };
}

const collectList: AggregateFunction = {
  takes: "a value",
  doc: "An array of the values, without nulls unless RESPECT NULLS follows. After a shuffle they may be in any order.",
  arity: [1, 1],
  takesIgnoreNulls: true,
  bind: collecting((value, type, finish) => listing([value], type, finish)),
};

const collectSet = collecting((value, type, finish) =>
  isOrderable(value.type)
    ? tallying(value, type, false, ({ values }) => finish(values.sort(orderOf(value.type))))
    : undefined,
);

function mode(args: readonly Expression[], { directions: [direction] }: Modifiers): Aggregate | undefined {
  const [value, flag] = args as [Expression, Expression?];
  const isFlagRight =
    !flag || (!direction && flag.type === "boolean" && typeof settingOf(flag, "boolean") === "number");
  if (!isFlagRight || !isOrderable(value.type)) return undefined;
  const [order, sign] = [orderOf(value.type), direction?.descending ? -1 : 1];
  return tallying(value, value.type, true, ({ values, counts }) => {
    let best = 0;
    for (let i = 1; i < values.length; i++)
      if ((counts[best]! - counts[i]! || sign * order(values[i]!, values[best]!)) < 0) best = i;
    return values[best] ?? null;
  });
}

/** Of structs whose fields after the first are the keys. */
function itemOrder(
  keys: readonly Expression[],
  directions: readonly Direction[],
): (a: NestedCell, b: NestedCell) => number {
  const orders = keys.map(({ type }) => orderOf(type));
  return (a, b) => {
    for (const [i, { descending, nullsFirst }] of directions.entries()) {
      const [x, y] = [a[i + 1] as Cell | null, b[i + 1] as Cell | null];
      const isReversed = x === null || y === null ? !nullsFirst : descending;
      const order = x === null || y === null ? Number(y === null) - Number(x === null) : orders[i]!(x, y);
      if (order !== 0) return isReversed ? -order : order;
    }
    return 0;
  };
}

function listagg(args: readonly Expression[], { directions }: Modifiers): Aggregate | undefined {
  const keys = args.slice(args.length - directions.length);
  const [value, delimiter, extra] = args.slice(0, args.length - keys.length);
  const type = value?.type === "binary" ? "binary" : "string";
  const text = value && implicitCast(value, type);
  const between = delimiter ? settingOf(delimiter, type) : null;
  if (!text || between === undefined || extra || !keys.every(({ type }) => isOrderable(type)))
    return undefined;
  const order = itemOrder(keys, directions);
  const finish = (items: readonly Cell[]): Cell | null => {
    if (items.length === 0) return null;
    const parts = keys.length === 0 ? items : (items as NestedCell[]).toSorted(order).map(([part]) => part!);
    if (type === "string") return (parts as string[]).join((between ?? "") as string);
    return new Uint8Array(
      Buffer.concat(
        parts.flatMap((part, i) => (i > 0 && between ? [between, part] : [part])) as Uint8Array[],
      ),
    );
  };
  return { ...listing([text, ...keys], type, finish), seesNullsIn: keys.map((_, i) => i + 1) };
}

const joining: AggregateFunction = {
  takes: "a string or a binary value, and optionally a constant delimiter",
  doc: "The values joined into one, in the order of `WITHIN GROUP (ORDER BY …)` if there is one.",
  arity: [1, Infinity],
  withinGroup: { keys: Infinity },
  bind: listagg,
};

export const COLLECTIONS: AggregateTable = {
  collect_list: collectList,
  array_agg: { ...collectList, doc: "As `collect_list`." },
  collect_set: {
    takes: "a value of any type that has an order",
    doc: "As `collect_list`, with each value once.",
    arity: [1, 1],
    takesIgnoreNulls: true,
    bind: collectSet,
  },
  mode: {
    takes: "a value of any type that has an order, and optionally a constant boolean",
    doc: "The most frequent value. Of several, the least, or the first by `mode() WITHIN GROUP (ORDER BY value)`.",
    arity: [1, 2],
    withinGroup: { keys: 1, replacesArguments: true },
    bind: mode,
  },
  listagg: joining,
  string_agg: { ...joining, doc: "As `listagg`." },
};
