import { formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import { warnOfSkipped } from "../input";
import { dataFramePoints } from "./dataframe-points";
import type { PointInput } from "./input";
import type { Points } from "./points";
import { rddPoints } from "./rdd-points";

/** Up to here, no sum of squared distances can overflow. */
export const LARGEST_VALUE = 1e140;
/** Matching takes a table of every cluster by every label. */
const MOST_LABELS = 1000;

export interface Loaded {
  readonly input: PointInput;
  readonly points: Points;
  readonly rows: number;
  readonly skippedRows: number;
}

/** Caches the rows that have every feature, and checks that they can be clustered. */
export async function load(
  session: Session,
  input: PointInput,
  { api, seed }: { readonly api: "rdd" | "dataframe"; readonly seed: number },
): Promise<Loaded> {
  const points = (api === "rdd" ? rddPoints : dataFramePoints)(session, input, seed);
  const { rowCount, info } = input.table;
  const place = { file: info.path };
  const { count, largest } = await points.survey();
  if (count === 0) throw new ShufflescopeError("Every row lacks a feature, so none can be clustered.", place);
  const huge = largest.findIndex((value) => value > LARGEST_VALUE);
  if (huge >= 0) {
    const cause = `The column "${input.features[huge]!}" reaches a size of ${largest[huge]!}`;
    throw new ShufflescopeError(`${cause}; above ${LARGEST_VALUE}, distances overflow. Rescale it.`, place);
  }
  const labels = input.label ? await points.countLabels() : 0;
  if (labels > MOST_LABELS) {
    const cause = `The label column "${input.label!.name}" has ${formatCount(labels)} different values`;
    throw new ShufflescopeError(
      `${cause}; clusters are matched to at most ${formatCount(MOST_LABELS)}.`,
      place,
    );
  }
  if (input.label && labels === 0)
    session.warn(`The label column "${input.label.name}" has no values, so nothing is scored.`, place);
  const skippedRows = rowCount - count;
  warnOfSkipped(session, input.table, skippedRows, "feature");
  return { input, points, rows: count, skippedRows };
}
