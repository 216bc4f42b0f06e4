import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import { warnOfSkipped } from "../input";
import type { ExampleOperations } from "./examples";
import { type LabelledInput, mayBeMissing } from "./labelled-input";

/** The usable rows of an input. The others are counted, and the user is told. */
export async function loadExamples<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  input: LabelledInput,
  isTraining: boolean,
): Promise<{ examples: Examples; skipped: number }> {
  const { label, features, isLabelOptional, table } = input;
  const mustCount = (isLabelOptional ? features : [label, ...features]).some(mayBeMissing);
  // A test set with nothing to count and no categories to gather is read only once.
  const isReused = isTraining || mustCount || features.some(({ type }) => type === "string");
  const examples = isReused ? operations.cache(operations.load(input)) : operations.load(input);
  const usable = mustCount ? await operations.count(examples) : table.rowCount;
  const place = { file: table.info.path };
  if (usable === 0) {
    const cause = isLabelOptional
      ? "Every row lacks a feature that the model needs."
      : "Every row lacks a feature or the label. Choose fuller columns with the features parameter.";
    throw new ShufflescopeError(cause, place);
  }
  const skipped = table.rowCount - usable;
  warnOfSkipped(session, table, skipped, isLabelOptional ? "feature" : "feature or label");
  return { examples, skipped };
}
