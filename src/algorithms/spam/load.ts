import { formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import { warnOfSkipped } from "../input";
import type { MessageInput } from "./messages";
import type { SpamOperations } from "./operations";

/** Loads the messages, refuses a label that is neither spam nor ham, and reports the rows that were left out. */
export async function loadMessages<Messages>(
  session: Session,
  operations: SpamOperations<Messages>,
  input: MessageInput,
): Promise<{ messages: Messages; skipped: number }> {
  const messages = operations.load(input);
  const counts = await operations.countLabels(messages);
  const { rowCount, info } = input.table;
  const place = { file: info.path };
  const [unknown] = counts
    .filter(({ label }) => label !== null && label !== "spam" && label !== "ham")
    .sort((a, b) => a.firstPosition - b.firstPosition);
  if (unknown) {
    throw new ShufflescopeError(
      `Row ${formatCount(unknown.firstPosition + 1)} has ${JSON.stringify(unknown.label!.slice(0, 40))} in the column ` +
        `"${input.label!}", which is neither spam nor ham. Train with spamLabels to say which labels mean spam.`,
      place,
    );
  }
  const skipped = counts.reduce((rest, { count }) => rest - count, rowCount);
  if (skipped === rowCount) throw new ShufflescopeError("Every row lacks a feature or the label.", place);
  warnOfSkipped(session, input.table, skipped, "feature or label");
  return { messages, skipped };
}

/** Multinomial Naive Bayes takes values for counts. */
export async function checkCounts<Messages>(
  operations: SpamOperations<Messages>,
  { hashing, table }: MessageInput,
  messages: Messages,
): Promise<void> {
  const position = hashing ? undefined : await operations.firstNegative(messages);
  if (position === undefined) return;
  throw new ShufflescopeError(
    `Row ${formatCount(position + 1)} has a value below 0, which naive-bayes cannot count. Set model to logistic.`,
    { file: table.info.path },
  );
}
