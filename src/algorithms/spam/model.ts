/** A saved spam filter, and its use on new messages. */
import * as z from "zod";
import type { Answer } from "../../runs/events";
import { countOf, formatCount } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import type { InputSpec, ModelKind } from "../algorithm";
import { digestOf } from "../classification/evaluation";
import { writeOutput } from "../output";
import type { PredictParams } from "../parameters";
import { rocCharts } from "./charts";
import { dataFrameOperations } from "./dataframe";
import { openNew } from "./input";
import { loadMessages } from "./load";
import type { Reading } from "./messages";
import { BIAS, type Filter, type Scored, type SpamOperations } from "./operations";
import { MOST_BUCKETS } from "./parameters";
import { rddOperations } from "./rdd";
import { type Classes, headlineOf, predictionOf, scoredRows, scoreMessages, spamScores } from "./scores";

const member = z
  .strictObject({ bias: z.number(), features: z.array(z.int().min(0)), weights: z.array(z.number()) })
  .refine(({ features, weights }) => features.length === weights.length, "Each feature needs one weight.")
  .refine(
    ({ features }) => features.every((feature, i) => i === 0 || feature > features[i - 1]!),
    "The features must ascend.",
  );

const schema = z
  .strictObject({
    label: z.string(),
    spamLabels: z
      .array(z.string().refine((label) => label === label.trim().toLowerCase(), "It must be in lower case."))
      .min(1)
      .readonly()
      .optional(),
    text: z
      .strictObject({
        tokens: z.enum(["4grams", "words"]),
        buckets: z.int().min(1).max(MOST_BUCKETS),
        columns: z.array(z.string()).min(1).readonly(),
      })
      .optional(),
    classes: z.strictObject({ ham: z.int().min(1), spam: z.int().min(1) }),
    combine: z.enum(["mean", "vote"]),
    members: z.array(member).min(1),
  })
  .refine(
    ({ text, members }) => !text || members.every(({ features }) => (features.at(-1) ?? 0) < text.buckets),
    "A feature is beyond the buckets.",
  );

type SavedFilter = z.infer<typeof schema>;

export const SPAM_MODEL: ModelKind<SavedFilter> = {
  schema,
  apply: (session, model, data, params) =>
    params.api === "rdd"
      ? applyWith(session, rddOperations(session), model, data, params)
      : applyWith(session, dataFrameOperations(session), model, data, params),
};

export function toSaved(reading: Reading, classes: Classes, { members, combine }: Filter): SavedFilter {
  const saved = members.map(({ features, weights }) => {
    const isKept = (_: number, slot: number): boolean => slot > 0 && weights[slot] !== 0;
    return {
      bias: weights[0]!,
      features: [...features.filter(isKept)],
      weights: [...weights.filter(isKept)],
    };
  });
  return { ...reading, classes, combine, members: saved };
}

function fromSaved({ members, combine }: SavedFilter): Filter {
  const models = members.map(({ bias, features, weights }) => ({
    features: Float64Array.from([BIAS, ...features]),
    weights: Float64Array.from([bias, ...weights]),
  }));
  return { members: models, combine };
}

async function applyWith<Messages>(
  session: Session,
  operations: SpamOperations<Messages>,
  model: SavedFilter,
  data: InputSpec,
  params: PredictParams,
): Promise<Answer> {
  const { input, messages, skipped } = await session.phase("load", async () => {
    const input = await openNew(session, data, model);
    return { input, ...(await loadMessages(session, operations, input)) };
  });
  const scored = await session.phase("predict", () =>
    scoreMessages(operations, input, messages, fromSaved(model)),
  );
  const answer = await session.phase("evaluate", () =>
    Promise.resolve(answerOf(session, model.classes, scored, skipped)),
  );
  await writeOutput(session, params, () => scoredRows(session, input, [{ scored }]));
  return answer;
}

function answerOf(
  session: Session,
  classes: Classes,
  scored: readonly Scored[],
  skippedRows: number,
): Answer {
  const labelled = scored.filter(({ label }) => label !== null);
  if (labelled.length === 0) return countedAnswer(scored, skippedRows);
  const unlabelledRows = scored.length - labelled.length;
  if (unlabelledRows > 0) {
    session.warn(
      `The scores leave out ${formatCount(unlabelledRows)} of ${countOf(scored.length, "predicted row")} for a missing label.`,
    );
  }
  const scores = spamScores(session, [{ classes, scored: labelled }], skippedRows);
  return {
    result: { ...scores, unlabelledRows },
    headline: headlineOf(scores),
    charts: rocCharts(scores.roc),
  };
}

function countedAnswer(scored: readonly Scored[], skippedRows: number): Answer {
  const predictions = scored.map(predictionOf);
  const labels = ["ham", "spam"];
  const predicted = labels.map((label) => ({
    label,
    count: predictions.filter(({ predicted }) => predicted === label).length,
  }));
  const bars = predicted.map(({ label, count }) => ({ label, value: count }));
  return {
    result: {
      total: scored.length,
      predicted,
      skippedRows,
      predictionsDigest: digestOf(predictions, labels),
    },
    headline: `${formatCount(predicted[1]!.count)} of ${countOf(scored.length, "row")} predicted to be spam`,
    charts: [{ kind: "bars", title: "Predicted classes", measure: "Rows", bars }],
  };
}
