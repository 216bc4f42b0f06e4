import { type ChangeObject, diffArrays } from "diff";
import type { PlanStep } from "../query";

export interface PlanLine {
  /** A gap stands for unchanged lines that are left out. */
  readonly kind: "same" | "added" | "removed" | "gap";
  readonly text: string;
  /** Where an operator was rewritten in place: its text without branches, in pieces, of which the odd ones changed. */
  readonly pieces?: readonly string[];
}

export interface PlanChange {
  readonly rule: string;
  /** Absent when the run did not keep the plan. Empty when the change does not show in the plan's text. */
  readonly lines?: readonly PlanLine[];
}

/** What each rule did: the lines that it changed, with one line on either side. */
export function planChanges(steps: readonly PlanStep[]): PlanChange[] {
  return steps.slice(1).map(({ rule, plan }, i) => {
    const before = steps[i]!.plan;
    return {
      rule,
      lines: before === undefined || plan === undefined ? undefined : withPieces(changedLines(before, plan)),
    };
  });
}

/** An operator that only moved deeper or higher with its parent has not changed. */
const withoutBranches = (line: string): string => line.replace(/^[ :+-]*/, "");

/** All the lines of two plans, each marked as in one of them or in both. */
export function planLines(before: string, after: string): PlanLine[] {
  return withPieces(markedLines(before, after));
}

function markedLines(before: string, after: string): PlanLine[] {
  const [old, fresh] = [before.split("\n"), after.split("\n")];
  let [oldAt, freshAt] = [0, 0];
  return diffArrays(old.map(withoutBranches), fresh.map(withoutBranches)).flatMap(
    ({ added, removed, value }) =>
      value.map((): PlanLine => {
        if (removed) return { kind: "removed", text: old[oldAt++]! };
        if (!added) oldAt++;
        return { kind: added ? "added" : "same", text: fresh[freshAt++]! };
      }),
  );
}

function changedLines(before: string, after: string): PlanLine[] {
  const lines = markedLines(before, after);
  const isShown = lines.map((_, i) =>
    lines.slice(Math.max(i - 1, 0), i + 2).some(({ kind }) => kind !== "same"),
  );
  const [first, last] = [isShown.indexOf(true), isShown.lastIndexOf(true)];
  // Deep in a plan, the branches that all the lines share would leave no room for their text.
  const margin = lines.reduce(
    (least, { text }, i) => (isShown[i] ? Math.min(least, text.search(/[^ :]|:-/)) : least),
    Infinity,
  );
  return lines.flatMap(({ kind, text }, i): PlanLine[] => {
    if (isShown[i]) return [{ kind, text: text.slice(margin) }];
    return i > first && i < last && isShown[i - 1] ? [{ kind: "gap", text: "⋯" }] : [];
  });
}

/** Beyond this many changed words, marking them would say no more than the line's colour does. */
const MOST_EDITS = 100;

const wordsOf = (line: string): string[] => withoutBranches(line).match(/[\p{L}\p{N}_#]+|./gsu) ?? [];

/** Pairs each removed line with the next added line of the same operator, if no unchanged line lies between. */
function withPieces(lines: PlanLine[]): PlanLine[] {
  let unpaired: { at: number; words: string[] }[] = [];
  for (const [at, line] of lines.entries()) {
    const words = wordsOf(line.text);
    if (line.kind === "removed") unpaired.push({ at, words });
    else if (line.kind !== "added") unpaired = [];
    else {
      const old = unpaired.find((removed) => removed.words[0] === words[0]);
      unpaired = unpaired.filter((removed) => removed !== old);
      const edits = old && diffArrays(old.words, words, { maxEditLength: MOST_EDITS });
      if (!edits) continue;
      lines[old.at] = { ...lines[old.at]!, pieces: piecesOf(edits, "removed") };
      lines[at] = { ...line, pieces: piecesOf(edits, "added") };
    }
  }
  return lines;
}

function piecesOf(edits: readonly ChangeObject<string[]>[], side: "added" | "removed"): string[] {
  const pieces = [""];
  for (const edit of edits) {
    if (edit[side]) pieces.push(edit.value.join(""), "");
    else if (!edit.added && !edit.removed) pieces.push(pieces.pop()! + edit.value.join(""));
  }
  return pieces;
}
