/** The pieces of a lab's one sentence. Each is a clause, and is undefined where the runs cannot tell. */
import { samePlans } from "../../runs/compare/plan-diff";
import { compareTimings } from "../../runs/compare/timing";
import type { Conclusion } from "../../runs/events";
import { countOf, formatBytes, formatDuration } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import { knownTotal, type Totals } from "../../runs/metrics";
import type { Run } from "../../runs/run";
import { wallMs } from "../../runs/summary";

/** What a sentence calls a run, such as `the broadcast join`. It is spelt as inside a sentence. */
export type Naming = (run: Run) => string;

export interface Measure {
  /** In the past tense: `shuffled`. */
  readonly verb: string;
  readonly of: (run: Run) => number | undefined;
  readonly format: (value: number) => string;
}

const total = (verb: string, name: keyof Totals, format: Measure["format"]): Measure => ({
  verb,
  of: (run) => knownTotal(run, name),
  format,
});

export const SHUFFLED_RECORDS = total("shuffled", "shuffleWriteRecords", (count) => countOf(count, "record"));
export const SHUFFLED_BYTES = total("shuffled", "shuffleWriteBytes", formatBytes);
export const BYTES_READ = total("read", "inputBytes", formatBytes);

export const listOf = (names: readonly string[]): string => new Intl.ListFormat("en-GB").format(names);

/** From the most to the least: `groupByKey shuffled 6 records, against 3 records for reduceByKey (50% less)`. */
export function contrast(
  runs: readonly Run[],
  name: Naming,
  { verb, of, format }: Measure,
): string | undefined {
  const known = runs.filter((run) => of(run) !== undefined);
  if (known.length < 2) return undefined;
  const namesAt = (value: number): string[] => [
    ...new Set(known.filter((run) => of(run) === value).map(name)),
  ];
  const [most = 0, ...others] = [...new Set(known.map((run) => of(run)!))].sort((a, b) => b - a);
  const first = `${listOf(namesAt(most))} ${namesAt(most).length > 1 ? "each " : ""}${verb} ${format(most)}`;
  const rest = others.map((value) => {
    const who = listOf(namesAt(value));
    return value === 0 ? `none for ${who}` : `${format(value)} for ${who} (${saving(value, most)} less)`;
  });
  return rest.length === 0 ? first : `${first}, against ${listOf(rest)}`;
}

/** Never rounded to nothing or to all. */
function saving(value: number, most: number): string {
  const percent = 100 * (1 - value / most);
  if (percent < 1) return "under 1%";
  return percent > 99 ? "over 99%" : `${percent.toFixed(0)}%`;
}

/** The fastest run against the slowest, only if the repeats tell them apart. */
function timing(runs: readonly Run[], name: Naming): string | undefined {
  const byTime = runs.toSorted((a, b) => wallMs(a)! - wallMs(b)!);
  const [fast, slow] = [byTime[0]!, byTime.at(-1)!];
  if (compareTimings(fast, slow, [name(fast), name(slow)]).verdict !== "clear") return undefined;
  return `${name(fast)} took ${formatDuration(wallMs(fast)!)} and ${name(slow)} ${formatDuration(wallMs(slow)!)}`;
}

/** Joins the clauses, and adds the times if they differ by more than noise. */
export function conclusionFrom(
  runs: readonly Run[],
  name: Naming,
  clauses: readonly (string | undefined)[],
  rerun?: Conclusion["rerun"],
): Conclusion | undefined {
  const text = [...clauses, timing(runs, name)].filter(Boolean).join("; ");
  if (text === "") return undefined;
  // A method's name, such as groupByKey, keeps its spelling.
  const sentence = text.replace(/^[a-z](?![a-z]*[A-Z])/, (letter) => letter.toUpperCase());
  return { text: `${sentence}.`, ...(rerun && { rerun }) };
}

/**
 * Says so if two of the runs have one physical plan, where `rule` changed the plan of either. `params` switch it off.
 * Real Spark does not list the rules that it applied, so there the plans alone decide.
 */
export function samePlanRerun(
  runs: readonly Run[],
  name: Naming,
  rule: string,
  params: JsonObject,
): Conclusion["rerun"] {
  const isOff = (run: Run): boolean => Object.keys(params).every((key) => run.params[key] === params[key]);
  const mayHaveFired = (run: Run): boolean =>
    !isOff(run) && (run.origin !== undefined || run.queries.some(({ rules }) => rules.includes(rule)));
  const sets = runs
    .map((run) => runs.filter((other) => samePlans(run, other)))
    .filter((alike, i) => alike.length > 1 && alike[0] === runs[i] && alike.some(mayHaveFired));
  if (sets.length === 0) return undefined;
  const [first, ...others] = sets.map((alike) => listOf(alike.map(name)));
  const more = others.map((names) => `, and so did ${names}`).join("");
  return {
    reason: `With the optimizer's rule ${rule}, ${first!} had the same physical plan${more}.`,
    label: `Rerun with ${rule} off`,
    params,
  };
}
