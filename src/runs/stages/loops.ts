/** Finds a program's loops in its stages alone: a sequence of them that comes again and again. */
import { getOrCreate } from "../maps";
import type { Run, Stage } from "../run";
import { likenessOf } from "./stage-likeness";
import { actionOf, feedersOf, shuffleWriters, workingOrder } from "./stage-order";

const LEAST_ROUNDS = 3;
const LONGEST_ROUND = 100;

export interface Loop {
  /** That of its first stage. */
  readonly id: number;
  /** `rounds[r][i]` is step `i` in round `r`. The last round is short if the run has not got to its end. */
  readonly rounds: readonly (readonly Stage[])[];
}

/** Positions in the working order, `end` excluded. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly period: number;
}

/** In order of running. No stage is in two, and no skipped stage in any. Of nested loops, the one that covers most. */
export function findLoops(run: Run): Loop[] {
  const kinds = new Map<string, number>();
  const kindOf = (stage: Stage): number => {
    const { whole } = likenessOf(stage);
    return getOrCreate(kinds, whole, () => kinds.size);
  };
  const writers = shuffleWriters(run);
  const order = workingOrder(run, writers, kindOf);
  const free: (Stage | undefined)[] = [...order];
  const loops: (Loop & { start: number })[] = [];
  for (const repeat of repeatsIn(order.map(kindOf))) {
    const core = freePart(repeat, free);
    if (core.end - core.start < 2 * core.period) continue;
    const { start, end, period } = wholeRounds(run, order, widened(core, free));
    if (end - start < LEAST_ROUNDS * period) continue;
    const rounds = [];
    for (let at = start; at < end; at += period) rounds.push(order.slice(at, Math.min(end, at + period)));
    if (!follows(run, rounds[1]!, rounds[2]!, writers)) continue;
    free.fill(undefined, start, end);
    loops.push({ id: order[start]!.id, rounds, start });
  }
  return loops.sort((a, b) => a.start - b.start).map(({ id, rounds }) => ({ id, rounds }));
}

/** Every stretch that has a period twice or more: the longest first, and of equals that with the shortest period. */
function repeatsIn(kinds: readonly number[]): Span[] {
  const spans: Span[] = [];
  for (let period = 1; period <= LONGEST_ROUND; period++) {
    for (let start = 0, at = 0; at + period <= kinds.length; at++) {
      if (kinds[at] === kinds[at + period]) continue;
      if (at - start >= period) spans.push({ start, end: at + period, period });
      start = at + 1;
    }
  }
  return spans.sort((a, b) => b.end - b.start - (a.end - a.start) || a.period - b.period);
}

/** Longer spans went first, so they can have taken only its ends. */
function freePart({ start, end, period }: Span, free: readonly (Stage | undefined)[]): Span {
  while (start < end && !free[start]) start++;
  let stop = start;
  while (stop < end && free[stop]) stop++;
  return { start, end: stop, period };
}

/** Takes in the first and last rounds, which may read other data than the rest. */
function widened(core: Span, free: readonly (Stage | undefined)[]): Span {
  const { period } = core;
  const endsAlike = (at: number, other: number): boolean =>
    free[at] !== undefined && likenessOf(free[at]).ending === likenessOf(free[other]!).ending;
  let { start, end } = core;
  while (core.start - start < 2 * period && endsAlike(start - 1, start - 1 + period)) start--;
  while (end - core.end < period && endsAlike(end, end - period)) end++;
  return { start, end, period };
}

/** Where a span has stages to spare, its rounds begin where phases or actions do, or else before a join's inputs. */
function wholeRounds(run: Run, order: readonly Stage[], { start, end, period }: Span): Span {
  const isCutShort = run.status !== "succeeded" && end === order.length;
  const phaseOf = ({ jobId }: Stage): string | undefined => run.jobs.get(jobId)?.phase;
  const breakAt = (offset: number): number => {
    const [before, after] = [order[start + offset + period - 1], order[start + offset + period]];
    if (!before || !after) return 0;
    const isNewPhase = Number(phaseOf(before) !== phaseOf(after));
    const isNewAction = Number(actionOf(run, before) !== actionOf(run, after));
    return 4 * isNewPhase + 2 * isNewAction + 1 / (1 + after.parentIds.length);
  };
  const spare = isCutShort ? period - 1 : (end - start) % period;
  let best = 0;
  for (let offset = 1; offset <= spare; offset++) if (breakAt(offset) > breakAt(best)) best = offset;
  return { start: start + best, end: isCutShort ? end : end - spare + best, period };
}

/** Like stages that an action runs side by side, such as the scans of a union, are no loop. */
function follows(
  run: Run,
  round: readonly Stage[],
  next: readonly Stage[],
  writers: ReadonlyMap<number, Stage>,
): boolean {
  if (actionOf(run, round[0]!) !== actionOf(run, next[0]!)) return true;
  return next.some((stage) =>
    feedersOf(run, stage, writers).some((id) => round.some((own) => own.id === id)),
  );
}
