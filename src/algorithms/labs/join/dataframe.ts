import { toProblem } from "../../../runs/problem";
import { sum } from "../../../sql/api/functions";
import { UnfitVariantError } from "../../algorithm";
import { type Ranked, topOfFrame } from "../ranking";
import type { JoinParams } from "./parameters";
import type { Sides } from "./sides";

const HINTS: Readonly<Record<string, string>> = {
  "sort-merge": "merge",
  "shuffled-hash": "shuffle_hash",
  broadcast: "broadcast",
};

/** One query, and a hint that chooses its operator. Without one, the planner would go by the sides' sizes. */
export function dataFrameJoin({ left, right }: Sides, { strategy, how, top }: JoinParams): Promise<Ranked[]> {
  const sums = left
    .join(right.hint(HINTS[strategy]!), "key", how)
    .groupBy("category")
    .agg(sum("value").alias("sum"));
  return topOfFrame(sums, "category", "sum", top).catch((error: unknown) => {
    if (!toProblem(error).message.startsWith("[BROADCAST_TOO_LARGE]")) throw error;
    throw new UnfitVariantError("strategy", "right is too large to broadcast within the memory budget.");
  });
}
