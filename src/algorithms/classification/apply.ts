/** The course of a saved classifier's run on new rows. Those that have a label are scored. */
import type { Answer } from "../../runs/events";
import { countOf, formatCount } from "../../runs/format";
import type { Session } from "../../sql/api/session";
import type { InputSpec } from "../algorithm";
import { writeOutput } from "../output";
import type { PredictParams } from "../parameters";
import { digestOf, toLabel } from "./evaluation";
import type { ExampleOperations, Prediction } from "./examples";
import { type LabelledInput, openTest } from "./labelled-input";
import { loadExamples } from "./load";
import { classCountsOf, columnsOf, type Training } from "./model";
import { predictedRows } from "./predicted-rows";
import { scoredAnswer } from "./scored-answer";

const MOST_BARS = 30;

export async function applyClassifier<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  model: Training,
  data: InputSpec,
  params: PredictParams,
  predict: (examples: Examples, input: LabelledInput) => Promise<Prediction[]>,
): Promise<Answer> {
  const columns = columnsOf(model);
  const { input, examples, skipped } = await session.phase("load", async () => {
    const input = await openTest(session, data, columns, true);
    return { input, ...(await loadExamples(session, operations, input, false)) };
  });
  const predictions = await session.phase("predict", () => predict(examples, input));
  const answer = await session.phase("evaluate", () =>
    Promise.resolve(answerOf(session, model, predictions, skipped)),
  );
  await writeOutput(session, params, () =>
    predictedRows(session, input, columns.label, [{ predictions }], "every row"),
  );
  return answer;
}

function answerOf(session: Session, model: Training, predictions: Prediction[], skippedRows: number): Answer {
  const labelled = predictions.filter(({ actual }) =>
    typeof actual === "number" ? Number.isFinite(actual) : actual !== null,
  );
  if (labelled.length === 0) return countedAnswer(model, predictions, skippedRows);
  const unlabelledRows = predictions.length - labelled.length;
  if (unlabelledRows > 0) {
    session.warn(
      `The scores leave out ${formatCount(unlabelledRows)} of ${countOf(predictions.length, "predicted row")} for a missing label.`,
    );
  }
  const fold = { classCounts: classCountsOf(model), predictions: labelled };
  return scoredAnswer(session, [fold], model.label.name, skippedRows, { fields: { unlabelledRows } });
}

function countedAnswer({ classes }: Training, predictions: Prediction[], skippedRows: number): Answer {
  const counts = new Map(classes.map(({ label }) => [toLabel(label), 0]));
  for (const { predicted } of predictions)
    counts.set(toLabel(predicted), counts.get(toLabel(predicted))! + 1);
  const predicted = [...counts].map(([label, count]) => ({ label, count }));
  const predictionsDigest = digestOf(predictions, [...counts.keys()]);
  const bars = predicted
    .toSorted((a, b) => b.count - a.count)
    .slice(0, MOST_BARS)
    .map(({ label, count }) => ({ label: String(label), value: count }));
  return {
    result: { total: predictions.length, predicted, skippedRows, predictionsDigest },
    headline: `${countOf(predictions.length, "row")} predicted`,
    charts: [{ kind: "bars", title: "Predicted classes", measure: "Rows", bars }],
  };
}
