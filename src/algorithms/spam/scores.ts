/** From the scores of the test rows to a result, and to the rows that `output` writes. */
import type { Point } from "../../runs/answers/chart";
import type { ClassificationResult, Scores } from "../../runs/answers/classification";
import { formatCount, formatPercent } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { meanInterval } from "../../runs/statistics";
import type { DataFrame } from "../../sql/api/data-frame";
import { col } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { evaluate } from "../classification/evaluation";
import type { Prediction } from "../classification/examples";
import type { MessageInput } from "./messages";
import type { Filter, Scored, SpamOperations } from "./operations";
import { rocOf } from "./roc";

export type Classes = { readonly ham: number; readonly spam: number };

/** How many rows of each class were trained on, and the scores of the test rows. */
export interface ScoredFold {
  readonly classes: Classes;
  readonly scored: readonly Scored[];
}

/** `precision`, `recall` and `f1` are those of the class spam. */
export type SpamScores = ClassificationResult &
  Scores & {
    readonly auc: number | null;
    readonly roc: readonly Point[];
    readonly aucFolds?: ReturnType<typeof meanInterval> & { readonly values: readonly number[] };
  };

export function predictionOf({ position, label, score }: Scored): Prediction {
  return { position, actual: label, predicted: score > 0 ? "spam" : "ham" };
}

/** In order of position. */
export async function scoreMessages<Messages>(
  operations: SpamOperations<Messages>,
  { table }: MessageInput,
  messages: Messages,
  filter: Filter,
): Promise<Scored[]> {
  const scored = (await operations.score(messages, filter)).sort((a, b) => a.position - b.position);
  const overflowed = scored.find(({ score }) => !Number.isFinite(score));
  if (!overflowed) return scored;
  throw new ShufflescopeError(
    `The score of row ${formatCount(overflowed.position + 1)} overflowed. Scale the feature values down.`,
    { file: table.info.path },
  );
}

export function spamScores(session: Session, folds: readonly ScoredFold[], skippedRows: number): SpamScores {
  const result = evaluate(
    folds.map(({ classes, scored }) => ({
      classCounts: Object.entries(classes),
      predictions: scored.map(predictionOf),
    })),
    "label",
    skippedRows,
  );
  const { precision = 0, recall = 0, f1 = 0 } = result.perClass.find(({ label }) => label === "spam") ?? {};
  const roc = rocOf(folds.flatMap(({ scored }) => scored));
  if (!roc)
    session.warn(`Every test row is ${folds[0]!.scored[0]!.label!}, so there is no ROC curve and no AUC.`);
  const values = folds.length > 1 ? folds.flatMap(({ scored }) => rocOf(scored)?.auc ?? []) : [];
  if (roc && folds.length > 1 && values.length < folds.length)
    session.warn("Some fold tests only one class, so the folds have no AUC of their own. Lower folds.");
  return {
    precision,
    recall,
    f1,
    auc: roc?.auc ?? null,
    ...(values.length === folds.length && { aucFolds: { values, ...meanInterval(values) } }),
    ...result,
    roc: roc?.curve ?? [],
  };
}

export function headlineOf({ auc, f1, correct, total, accuracy }: SpamScores): string {
  const counted = `${formatCount(correct)} / ${formatCount(total)} correct (${formatPercent(accuracy)})`;
  return auc === null ? counted : `AUC ${auc.toFixed(4)}, F1 ${f1.toFixed(4)}, ${counted}`;
}

/** With the scores broadcast, the input's rows do not move, and so they keep their order. */
export function scoredRows(
  session: Session,
  { frame, hasIds, label, hashing }: MessageInput,
  folds: readonly Pick<ScoredFold, "scored">[],
): DataFrame {
  const scores = session.createDataFrame(
    folds.flatMap(({ scored }, i) =>
      scored.map((row) => [row.position, row.score, predictionOf(row).predicted, i + 1]),
    ),
    "position INT, score DOUBLE, prediction STRING, fold INT",
  );
  const wanted = { id: hasIds, label, text: hashing, score: true, prediction: true, fold: folds.length > 1 };
  return frame
    .join(scores.hint("broadcast"), "position")
    .select(
      col("position").plus(1).alias("row"),
      ...Object.entries(wanted).flatMap(([name, isWanted]) => (isWanted ? name : [])),
    );
}
