/** The power iteration, which runs on the driver and sees only sums. */
import type { Session } from "../../sql/api/session";
import type { Graph, Teleport } from "./graph";
import type { PageRankParams } from "./parameters";

const ITERATIONS = 10;
const MOST_ITERATIONS_TO_TOLERANCE = 1000;

export interface Walk<Ranks> {
  readonly ranks: Ranks;
  readonly mass: number;
  /** For each iteration, the sum of the changes of all the scores. */
  readonly changes: number[];
  /** Whether it met the tolerance, if there is one. */
  readonly converged: boolean | undefined;
}

/** `prefix` starts the name of each phase. */
export async function walk<Ranks>(
  session: Session,
  graph: Graph<Ranks>,
  teleport: Teleport,
  { damping, tolerance, iterations }: PageRankParams,
  prefix = "",
): Promise<Walk<Ranks>> {
  const most = iterations ?? (tolerance === undefined ? ITERATIONS : MOST_ITERATIONS_TO_TOLERANCE);
  let ranks = await graph.start(teleport);
  let totals = await session.phase(`${prefix}start`, () => graph.totals(ranks, ranks));
  const changes: number[] = [];
  const isSettled = (): boolean => tolerance !== undefined && (changes.at(-1) ?? Infinity) < tolerance;

  while (changes.length < most && !isSettled()) {
    await session.phase(`${prefix}iteration ${changes.length + 1}`, async () => {
      // A walker jumps by chance, and always from a dangling node. So no mass is lost.
      const jumping = 1 - damping + damping * totals.dangling;
      const next = await graph.step(ranks, damping, jumping, teleport);
      totals = await graph.totals(next, ranks);
      ranks = next;
    });
    changes.push(totals.change);
  }
  if (tolerance !== undefined && !isSettled()) {
    session.warn(
      `After ${prefix}iteration ${most} the change is ${totals.change.toPrecision(3)}, and tolerance is ${tolerance}. Raise either iterations or tolerance.`,
    );
  }
  return { ranks, mass: totals.mass, changes, converged: tolerance === undefined ? undefined : isSettled() };
}
