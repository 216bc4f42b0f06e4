/** Pairs each stage of one run with the stage of another that does the same work, and finds the shuffles that one has more. */
import { getOrCreate } from "../maps";
import type { Run, Stage } from "../run";
import { rolesOf, type StageRole } from "./stage-role";

export interface StagePairing {
  /** In the left run's order, and then the stages that only the right one has. */
  readonly rows: readonly (readonly [Stage | undefined, Stage | undefined])[];
  /** For each side, the stages whose shuffle the other run does without. At most one side has any. */
  readonly extraShuffles: readonly [readonly Stage[], readonly Stage[]];
  readonly roles: ReadonlyMap<Stage, StageRole>;
}

/** Stages that look alike, such as one step of every iteration. */
interface Family {
  readonly role: StageRole;
  readonly stages: Stage[];
}

/** Below this, two stages have too little in common to be called the same step. */
const LEAST_LIKENESS = 2;

export function pairStages(left: Run, right: Run): StagePairing {
  const [leftRoles, rightRoles] = [rolesOf(left), rolesOf(right)];
  const partners = match(leftRoles, rightRoles, likeness, LEAST_LIKENESS);
  const taken = new Set(partners.values());

  const [leftWriters, rightWriters] = [writersOf(leftRoles), writersOf(rightRoles)];
  const shuffles = match(leftWriters, rightWriters, shuffleLikeness, -Infinity);
  const matched = new Set([...shuffles].flat());
  const extra = (writers: Map<Stage, StageRole>): Stage[] =>
    [...writers.keys()].filter((stage) => !matched.has(stage));
  return {
    rows: [
      ...[...leftRoles.keys()].map((stage) => [stage, partners.get(stage)] as const),
      ...[...rightRoles.keys()]
        .filter((stage) => !taken.has(stage))
        .map((stage) => [undefined, stage] as const),
    ],
    extraShuffles: [extra(leftWriters), extra(rightWriters)],
    roles: new Map([...leftRoles, ...rightRoles]),
  };
}

function writersOf(roles: Map<Stage, StageRole>): Map<Stage, StageRole> {
  return new Map([...roles].filter(([stage]) => stage.shuffle));
}

/** Greedy, best pairs first. Families are scored, not stages, so that a long loop costs no more than one round. */
function match(
  left: Map<Stage, StageRole>,
  right: Map<Stage, StageRole>,
  score: (a: Family, b: Family) => number,
  least: number,
): Map<Stage, Stage> {
  const [lefts, rights] = [familiesOf(left), familiesOf(right)];
  const candidates = lefts.flatMap((a, i) =>
    rights.flatMap((b, j) => {
      const value = score(a, b);
      // Among equals, those at the same point of their runs belong together.
      const apart = Math.abs(i / lefts.length - j / rights.length);
      return value >= least ? [{ a, b, value: value - apart / 100 }] : [];
    }),
  );
  const partners = new Map<Stage, Stage>();
  for (const { a, b } of candidates.sort((x, y) => y.value - x.value)) {
    const count = Math.min(a.stages.length, b.stages.length);
    const others = b.stages.splice(0, count);
    for (const [i, stage] of a.stages.splice(0, count).entries()) partners.set(stage, others[i]!);
  }
  return partners;
}

function familiesOf(roles: Map<Stage, StageRole>): Family[] {
  const families = new Map<string, Family>();
  for (const [stage, role] of roles) {
    const files = role.work.has("read") ? stage.counters.inputRecords : 0;
    const key = JSON.stringify([role.phase, role.purpose, [...role.work], files]);
    getOrCreate(families, key, () => ({ role, stages: [] })).stages.push(stage);
  }
  return [...families.values()];
}

function likeness(a: Family, b: Family): number {
  const [x, y] = [a.stages[0]!.counters, b.stages[0]!.counters];
  const shared = [...a.role.work].filter((work) => b.role.work.has(work)).length;
  const either = a.role.work.size + b.role.work.size - shared;
  const samePlace = Boolean(a.role.purpose) === Boolean(b.role.purpose);
  return (
    (either === 0 ? 1 : (2 * shared) / either) +
    (a.role.purpose !== b.role.purpose ? Number(samePlace) : a.role.purpose ? 3 : 1.5) +
    (x.inputRecords > 0 && x.inputRecords === y.inputRecords ? 2 : 0) +
    phaseLikeness(a, b)
  );
}

function shuffleLikeness(a: Family, b: Family): number {
  const [x = 0, y = 0] = [a, b].map(({ stages }) => stages[0]!.counters.shuffleWriteRecords + 1);
  return (a.role.purpose === b.role.purpose ? 4 : 0) + phaseLikeness(a, b) + Math.min(x / y, y / x);
}

function phaseLikeness({ role: a }: Family, { role: b }: Family): number {
  if (a.phase === undefined || b.phase === undefined) return 0;
  return a.phase === b.phase ? 1.5 : -2;
}
