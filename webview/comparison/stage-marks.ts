/** The letters that tie a stage to its partner in the other run. */
import type { StagePairing } from "../../src/runs/compare/stage-pairs";
import { getOrCreate } from "../../src/runs/maps";
import { findLoops } from "../../src/runs/stages/loops";
import type { Run, Stage } from "../../src/runs/run";
import type { StageMark } from "../dag/dag-view";
import type { Selection } from "../view-state";
import { shownComparison } from "./findings";

export interface PairRow {
  /** Absent for a stage with no partner. */
  readonly letter?: string;
  readonly stages: readonly [Stage | undefined, Stage | undefined];
}

const lettered = new WeakMap<StagePairing, PairRow[]>();

/** A step of a loop has one letter in all its rounds, since the graph draws it once. */
export function letteredRows(pairing: StagePairing, left: Run): PairRow[] {
  const known = lettered.get(pairing);
  if (known) return known;
  const firstRound = new Map(
    findLoops(left).flatMap(({ rounds }) =>
      rounds.flatMap((round) => round.map((stage, step) => [stage, rounds[0]![step]!] as const)),
    ),
  );
  const letters = new Map<Stage, string>();
  const letterFor = (stage: Stage): string => getOrCreate(letters, stage, () => letterOf(letters.size));
  const rows = pairing.rows.map((stages) => ({
    stages,
    letter: stages[0] && stages[1] && letterFor(firstRound.get(stages[0]) ?? stages[0]),
  }));
  lettered.set(pairing, rows);
  return rows;
}

/** What one run's graph shows of the pairing: its marks, and the partner of a stage that is selected in the other. */
export function pairingLook(
  runs: readonly (Run | undefined)[],
  runId: string,
  selection: Selection | undefined,
): { marks?: Map<number, StageMark>; paired?: number[] } {
  const pairing = shownComparison({ runs })?.work?.pairing;
  if (!pairing) return {};
  const side = runs[0]?.id === runId ? 0 : 1;
  const extra = new Set(pairing.extraShuffles[side]);
  const selectedId = selection?.kind === "stage" && selection.runId !== runId ? selection.id : undefined;
  const marks = new Map<number, StageMark>();
  const paired: number[] = [];
  for (const { letter, stages } of letteredRows(pairing, runs[0]!)) {
    const [stage, partner] = [stages[side], stages[1 - side]];
    if (stage) marks.set(stage.id, { badge: letter, extraShuffle: extra.has(stage) });
    if (stage && partner && partner.id === selectedId) paired.push(stage.id);
  }
  return { marks, paired };
}

/** As a spreadsheet names its columns. */
function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
