import type { Conclusion } from "../../../runs/events";
import { countOf, formatBytes, formatCount } from "../../../runs/format";
import { knownTotal } from "../../../runs/metrics";
import type { Run } from "../../../runs/run";
import { sum } from "../../../runs/statistics";
import { conclusionFrom, contrast, listOf, type Naming } from "../conclusion";

const name: Naming = ({ params }) => params.strategy as string;

/** The records of the shuffles that a join reads, and of the others, which are the aggregation's. */
export function shuffledRecords(run: Run): { join: number; aggregation: number } | undefined {
  const all = knownTotal(run, "shuffleWriteRecords");
  if (all === undefined || run.stages.size === 0) return undefined;
  const stages = [...run.stages.values()];
  const feeding = new Set(
    stages.flatMap(({ operators, parentIds }) =>
      operators.some(({ name }) => /join/i.test(name)) ? parentIds : [],
    ),
  );
  const join = sum(stages.map(({ id, counters }) => (feeding.has(id) ? counters.shuffleWriteRecords : 0)));
  return { join, aggregation: all - join };
}

export function concludeJoin(runs: readonly Run[]): Conclusion | undefined {
  const ofJoin = contrast(runs, name, {
    verb: "shuffled",
    of: (run) => shuffledRecords(run)?.join,
    format: (count) => countOf(count, "record"),
  });
  return conclusionFrom(runs, name, [
    ofJoin && `for the join itself, ${ofJoin}`,
    broadcasts(runs),
    aggregations(runs),
  ]);
}

function broadcasts(runs: readonly Run[]): string | undefined {
  const sent = runs.flatMap((run) => {
    const bytes = knownTotal(run, "broadcastBytes");
    return bytes ? `${formatBytes(bytes)} for ${name(run)}` : [];
  });
  return sent.length > 0 ? `each executor was sent ${listOf(sent)}` : undefined;
}

function aggregations(runs: readonly Run[]): string | undefined {
  const counts = runs.flatMap((run) => shuffledRecords(run)?.aggregation ?? []);
  if (counts.length === 0) return undefined;
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const range = least === most ? "" : `${formatCount(least)} to `;
  return `the sum after the join shuffled ${range}${countOf(most, "record")}`;
}
