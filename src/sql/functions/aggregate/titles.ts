/** The names that Spark gives to the columns of aggregate and window calls. */
import { columnName } from "../../expressions/print";
import type { Direction } from "../../logical-plan";
import type { WrittenCall } from "./signature";

const RENAMED: Readonly<Record<string, string>> = {
  array_agg: "collect_list",
  rank: "RANK",
  dense_rank: "DENSE_RANK",
  percent_rank: "PERCENT_RANK",
};

/** Each argument that is shown, with the text that stands for it when it is left out. */
const SHOWN: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(
    ["first", "first_value", "last", "last_value", "any_value", "approx_count_distinct", "mode"].map(
      (name) => [name, [""]],
    ),
  ),
  percentile: ["", "", "1"],
  percentile_approx: ["", "", "10000"],
  approx_percentile: ["", "", "10000"],
  listagg: ["", "NULL"],
  string_agg: ["", "NULL"],
  lag: ["", "1", "NULL"],
  lead: ["", "1", "NULL"],
  ntile: ["1"],
};

export function directionText({ descending, nullsFirst }: Direction): string {
  return `${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

export function callTitle({
  name,
  arguments: args,
  directions = [],
  distinct,
  ignoreNulls,
}: WrittenCall): string {
  const given = args.map((arg) => columnName(arg));
  const keys = given.splice(args.length - directions.length);
  const descending = directions[0]?.descending;
  // Spark names a mode after the opposite of the order that was asked for.
  if (name === "mode" && (keys.length > 0 || given[1] === "true"))
    return `mode() WITHIN GROUP (ORDER BY ${keys[0] ?? given[0]!}${descending ? "" : " DESC"})`;

  const title =
    RENAMED[name] ?? (ignoreNulls === undefined ? name : name.replace(/^(first|last)_value$/, "$1"));
  const shown = SHOWN[name]?.map((absent, i) => given[i] ?? absent) ?? given;
  const call = `${title}(${distinct ? "DISTINCT " : ""}${shown.join(", ")})`;
  if (ignoreNulls === false && title.startsWith("collect_")) return `${call} RESPECT NULLS`;
  if (keys.length === 0) return name === "nth_value" && ignoreNulls ? `${call} ignore nulls` : call;
  const orders = keys.map((key, i) =>
    name.startsWith("percentile")
      ? key + (descending ? " DESC" : "")
      : `${key} ${directionText(directions[i]!)}`,
  );
  return `${call} WITHIN GROUP (ORDER BY ${orders.join(", ")})`;
}
