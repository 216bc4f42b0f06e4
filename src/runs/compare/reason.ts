/** One sentence on what sets two runs apart, drawn from what they counted. */
import { countOf, formatBytes, formatCount, formatDuration, formatRatio } from "../format";
import { knownTotal, type Totals } from "../metrics";
import type { Run } from "../run";
import { slowestOperator, stageMs } from "../stages/stage-time";
import { sum } from "../statistics";
import type { StagePairing } from "./stage-pairs";
import type { Timing } from "./timing";

export interface Evidence {
  readonly runs: readonly [Run, Run];
  readonly labels: readonly [string, string];
  readonly timing: Timing;
  readonly pairing: StagePairing;
  readonly identicalPlans: boolean;
}

interface Cost {
  readonly total: keyof Totals;
  readonly format: (value: number) => string;
  /** Completes "api=rdd …", given the amount. */
  readonly says: (amount: string) => string;
  /** A smaller difference explains nothing. */
  readonly least: number;
  /** Whether two engines count it alike. */
  readonly portable?: boolean;
}

/** In the order in which they tend to matter. */
const COSTS: readonly Cost[] = [
  { total: "spillBytes", format: formatBytes, says: (n) => `spilled ${n} to disk`, least: 1 },
  {
    total: "shuffleWriteRecords",
    format: formatCount,
    says: (n) => `shuffled ${n} records`,
    least: 10,
    portable: true,
  },
  {
    total: "inputBytes",
    format: formatBytes,
    says: (n) => `read ${n} from files`,
    least: 1024,
    portable: true,
  },
  { total: "shuffleWriteBytes", format: formatBytes, says: (n) => `shuffled ${n}`, least: 1024 },
  { total: "broadcastBytes", format: formatBytes, says: (n) => `broadcast ${n}`, least: 1024 ** 2 },
  { total: "tasks", format: formatCount, says: (n) => `ran ${n} tasks`, least: 8, portable: true },
];
const LEAST_RATIO = 1.25;

export function reasonFor(evidence: Evidence): string {
  const { labels, timing, identicalPlans } = evidence;
  const slower = timing.faster === 0 ? 1 : 0;
  const lead = identicalPlans ? "The plans are identical, and " : "";
  const [ofSlower, ofFaster] = [firstCost(evidence, slower), firstCost(evidence, timing.faster)];
  if (timing.verdict === "clear") {
    // A cost alone could be taken for the cause when the time went elsewhere.
    const spent = whereTimeWent(evidence, slower);
    if (ofSlower) return `${lead}${labels[slower]} ${ofSlower}, and ${spent}.`;
    return `${ofFaster ? `Although ${labels[timing.faster]} ${ofFaster}, ` : lead}${labels[slower]} ${spent}.`;
  }
  // Without a winner the clock has no say, and the cost that matters most is named, whoever has it.
  const side = costliestSide(evidence);
  if (side !== undefined) return `${lead}${labels[side]} ${firstCost(evidence, side)!}.`;
  return `${lead}${lead ? "both" : "Both"} runs read, shuffled and spilled about the same.`;
}

function costliestSide({ runs }: Evidence): 0 | 1 | undefined {
  return COSTS.flatMap((cost) => ([0, 1] as const).filter((side) => excess(cost, runs, side)))[0];
}

function excess(cost: Cost, runs: Evidence["runs"], side: 0 | 1): [number, number] | undefined {
  if (!cost.portable && Boolean(runs[0].origin) !== Boolean(runs[1].origin)) return undefined;
  const [more, less] = [knownTotal(runs[side], cost.total), knownTotal(runs[1 - side]!, cost.total)];
  if (more === undefined || less === undefined) return undefined;
  return more >= LEAST_RATIO * less && more - less >= cost.least ? [more, less] : undefined;
}

function firstCost({ runs, pairing }: Evidence, side: 0 | 1): string | undefined {
  for (const cost of COSTS) {
    const [more, less] = excess(cost, runs, side) ?? [];
    if (more === undefined || less === undefined) continue;
    const against = less === 0 ? "none" : `${cost.format(less)} (${formatRatio(less, more)})`;
    const extra = cost.total.startsWith("shuffle") ? pairing.extraShuffles[side].length : 0;
    const through = extra > 0 ? `, in ${countOf(extra, "more shuffle")}` : "";
    return `${cost.says(cost.format(more))} against ${against}${through}`;
  }
  return undefined;
}

/** The operator whose stages took most beyond their partners', or else the driver. */
function whereTimeWent({ runs, pairing }: Evidence, side: 0 | 1): string {
  const lost = new Map<string, number>();
  for (const row of pairing.rows) {
    const [stage, partner] = [row[side], row[1 - side]];
    if (!stage) continue;
    const operator = slowestOperator(stage)?.operator.name;
    const where = operator ? `in stages led by ${operator}` : `in stage ${stage.id}`;
    const ms = (stageMs(stage) ?? 0) - (partner ? (stageMs(partner) ?? 0) : 0);
    lost.set(where, (lost.get(where) ?? 0) + ms);
  }
  lost.set("outside its stages, on the driver", driverMs(runs[side]) - driverMs(runs[1 - side]!));
  const [where, ms] = [...lost].reduce((a, b) => (b[1] > a[1] ? b : a));
  return `spent ${formatDuration(Math.max(ms, 0))} more ${where}`;
}

function driverMs({ startTime, endTime = startTime, jobs }: Run): number {
  const busy = sum([...jobs.values()].map((job) => (job.endTime ?? job.startTime) - job.startTime));
  return Math.max(endTime - startTime - busy, 0);
}
