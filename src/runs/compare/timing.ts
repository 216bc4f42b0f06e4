/** Whether two runs' timings tell them apart. */
import { formatDuration } from "../format";
import type { Run } from "../run";
import { wallMs } from "../summary";

/** With fewer repeats than this, ranges that do not overlap are too often chance. */
const LEAST_SAMPLES = 3;
/** A machine drifts by this much between repeats, however tight a few of them happen to be. */
const LEAST_RATIO = 1.05;

export interface Timing {
  readonly verdict: "clear" | "noise" | "tooFew";
  /** The side with the lower median, which is a winner only if the verdict is clear. */
  readonly faster: 0 | 1;
  readonly text: string;
}

export function compareTimings(left: Run, right: Run, labels: readonly [string, string]): Timing {
  const faster = (wallMs(left) ?? NaN) <= (wallMs(right) ?? NaN) ? 0 : 1;
  const [fast, slow] = faster === 0 ? [left, right] : [right, left];
  const [fastMs, slowMs] = [wallMs(fast) ?? NaN, wallMs(slow) ?? NaN];
  const times = `${formatDuration(fastMs)} against ${formatDuration(slowMs)}`;
  if (Math.min(fast.samplesMs.length, slow.samplesMs.length) < LEAST_SAMPLES) {
    const canRepeat = left.origin !== "eventLog" && right.origin !== "eventLog";
    const remedy = canRepeat ? ` Set repeats to ${LEAST_SAMPLES} or more.` : "";
    return { verdict: "tooFew", faster, text: `Too few timings to call a winner.${remedy}` };
  }
  const overlap = Math.max(...fast.samplesMs) >= Math.min(...slow.samplesMs);
  if (overlap || slowMs < LEAST_RATIO * fastMs) {
    const why = overlap ? "the repeats overlap" : "the medians are within 5%";
    return {
      verdict: "noise",
      faster,
      text: `No clear difference in time: ${why} (${labels[faster]} took ${times}).`,
    };
  }
  const drift =
    left.groupId === right.groupId ? "" : " They were timed apart, so the machine's load may have differed.";
  const text = `${labels[faster]} was ${(slowMs / fastMs).toFixed(1)}× as fast: ${times}, medians of the repeats.`;
  return { verdict: "clear", faster, text: text + drift };
}
