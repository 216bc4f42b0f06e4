/** When two stages are the same code, run again. Numbers are left out, since ids and constants change with each round. */
import type { OperatorInfo, StageInfo } from "../events";
import type { Place } from "../problem";

export interface Likeness {
  /** All that it computes. An operator counts once, as a lineage that grows with each round repeats its operators. */
  readonly whole: string;
  /** Only how it ends. A loop's first round has this in common with the rest, though it starts from other data. */
  readonly ending: string;
}

const known = new WeakMap<readonly OperatorInfo[], Likeness>();

export function likenessOf({ name, place, operators, shuffle }: StageInfo): Likeness {
  const found = known.get(operators);
  if (found) return found;
  const last = operators.at(-1);
  const ending = [
    // Real Spark names a stage by its line, as in `count at Job.scala:12`.
    name.replace(/\d+(?!\d*$)/g, ""),
    lineKey(place),
    last && operatorKey(last),
    shuffle && withoutNumbers(shuffle.partitioner),
  ].join("\n");
  const steps = operators.map(
    (operator) => `${operatorKey(operator)} ${withoutNumbers(operator.detail ?? "")}`,
  );
  const likeness = { ending, whole: [ending, ...new Set(steps.sort())].join("\n") };
  known.set(operators, likeness);
  return likeness;
}

export function operatorKey({ name, place }: OperatorInfo): string {
  return `${withoutNumbers(name)} ${lineKey(place)}`;
}

/** A plan with no trace of the round that it was made in. */
export function withoutNumbers(text: string): string {
  return text.replace(/-?\d[\d.]*(?:e[-+]?\d+)?/gi, "0");
}

function lineKey(place: Place | undefined): string {
  return place ? `${place.file}:${place.line ?? ""}` : "";
}
