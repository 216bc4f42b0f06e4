/** Trains one model, or one for each file. */
import { resolveFiles } from "../../formats";
import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import { ParameterError } from "../algorithm";
import { sampleCuts } from "../classification/draws";
import { emptySide, splitParameter } from "../classification/splits";
import type { MessageInput } from "./messages";
import type { Filter, SpamOperations } from "./operations";
import type { SpamParams } from "./parameters";
import type { Classes } from "./scores";
import { type Trained, trainLogistic, trainNaiveBayes } from "./training";

export interface TrainedFilter extends Filter {
  readonly members: readonly Trained[];
  readonly classes: Classes;
}

export async function trainFilter<Messages>(
  session: Session,
  operations: SpamOperations<Messages>,
  input: MessageInput,
  messages: Messages,
  params: SpamParams,
): Promise<TrainedFilter> {
  const { ensemble, sampleFraction, seed, model, training } = params;
  const shares =
    ensemble === "none"
      ? [{ file: input.table.info.path, rows: messages }]
      : filesOf(input).map(({ file, start, end }) => ({
          file,
          rows: operations.slice(messages, start, end),
        }));
  const members: Trained[] = [];
  const classes = { ham: 0, spam: 0 };
  for (const { file, rows } of shares) {
    const sample = sampleFraction === 1 ? rows : operations.resample(rows, seed, sampleCuts(sampleFraction));
    const counts = await operations.countLabels(sample);
    if (counts.length === 0 && ensemble === "none")
      throw emptySide("training", sampleFraction < 1 ? "sampleFraction" : splitParameter(params));
    if (counts.length < 2) throw lacksClass(counts[0]?.label, file, params);
    for (const { label, count } of counts) classes[label as keyof Classes] += count;

    const isLocal = model === "logistic" && training !== "minibatch";
    const partitions = training === "sequential" ? 1 : undefined;
    const set = await operations.prepare(sample, isLocal ? { seed, partitions } : undefined);
    members.push(
      await (model === "logistic" ? trainLogistic(session, set, params) : trainNaiveBayes(set, params)),
    );
    set.release();
  }
  return { members, classes, combine: ensemble === "vote" ? "vote" : "mean" };
}

/** The positions in each file that has rows. */
function filesOf({ table }: MessageInput): { file: string; start: number; end: number }[] {
  const paths = resolveFiles(table.info.path);
  let end = 0;
  const files = table.rowsOfFiles.flatMap((rows, i) =>
    rows === 0 ? [] : { file: paths[i]!, start: end, end: (end += rows) },
  );
  if (files.length > 1) return files;
  throw new ParameterError(
    "ensemble",
    `ensemble trains a model on each file, and ${table.info.path} has rows in only one. Give a folder or a glob.`,
  );
}

function lacksClass(only: string | null | undefined, file: string, params: SpamParams): ShufflescopeError {
  const found = only ? `Every training row is ${only}` : "It has no training rows";
  const advice =
    params.ensemble !== "none"
      ? "With ensemble, each file needs both."
      : params.spamLabels
        ? "Check spamLabels."
        : "Use more data, or check label.";
  return new ShufflescopeError(`${found}, and a filter learns from both spam and ham. ${advice}`, { file });
}
