/** What becomes of the test rows for which LSH finds no training row. */
import { countOf, formatCount } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import type { ClassCounts } from "../classification/evaluation";
import type { Prediction } from "../classification/examples";

/** They get the commonest class; of several, the first. `classCounts` is in sorted order. */
export function withFallback(
  found: readonly Prediction[],
  classCounts: ClassCounts,
): { predictions: Prediction[]; noCandidate: number } {
  const [commonest] = classCounts.reduce((best, each) => (each[1] > best[1] ? each : best));
  return {
    predictions: found.map((row) => (row.predicted === null ? { ...row, predicted: commonest } : row)),
    noCandidate: found.filter(({ predicted }) => predicted === null).length,
  };
}

export function warnOfNoCandidate(session: Session, noCandidate: number, total: number): void {
  if (noCandidate === 0) return;
  session.warn(
    `${formatCount(noCandidate)} of ${countOf(total, "row")} shared no bucket with a training row, and got the commonest class. Raise bucketLength or hashTables.`,
  );
}
