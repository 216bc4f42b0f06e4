/** A join shuffles a large side only to meet a small one, which could have been sent to every task instead. */
import type { OperatorInfo } from "../events";
import { countOf, formatBytes, formatCount } from "../format";
import { joinTypeIn } from "../plans/plan-text";
import type { Stage } from "../run";
import { type Facts, isGlance, rowsOf } from "./facts";
import { type Finding, LEAST_RECORDS, MIB } from "./finding";
import { metricOf, plainDetail, type PlanOperator } from "./plan-operators";

const RATIO = 10;
/** Spark's own threshold for a broadcast, and what stands in for it where only rows are counted. */
const MOST_BYTES = 10 * MIB;
const MOST_ROWS = 100_000;

const TITLE = "A shuffle join has a small side";

interface Side {
  readonly rows: number | undefined;
  readonly bytes?: number;
  /** Whether it was shuffled for this join alone, so that a broadcast of the other side would spare it that. */
  readonly isMoved: boolean;
}

export function* smallJoinSide(facts: Facts): Generator<Finding> {
  for (const { node, stage, children } of facts.planOperators) {
    if (!stage || !/^(?:SortMerge|ShuffledHash)Join/.test(node.name)) continue;
    const sides = children.slice(0, 2).map((child) => sideOfQuery(facts, child));
    const found = compare(sides, joinTypeIn(node.detail) ?? "FullOuter");
    if (!found) continue;
    const fix =
      `Broadcast the ${found.side} side, with broadcast(frame) or the hint /*+ BROADCAST(table) */, or raise ` +
      "spark.sql.autoBroadcastJoinThreshold. Then neither side is shuffled.";
    yield {
      title: TITLE,
      evidence: found.evidence,
      fix,
      stage,
      place: node.place,
      subject: plainDetail(node),
    };
  }
  for (const { stage, operator } of facts.operatorsNamed(/^(?:join|(?:left|right)OuterJoin)$/)) {
    const found = compare(sidesOfRdds(facts, stage, operator), operator.name);
    const fix =
      "Collect the small side with collectAsMap(), broadcast it, and look each key up in a map over the large side.";
    if (found) yield { title: TITLE, evidence: found.evidence, fix, stage, place: operator.place };
  }
}

function compare(sides: readonly Side[], type: string): { side: string; evidence: string } | undefined {
  // A side whose unmatched rows are kept cannot be the one that is broadcast.
  const candidates = /^(?:Inner|Cross|join)$/.test(type)
    ? [1, 0]
    : /^right/i.test(type)
      ? [0]
      : type === "FullOuter"
        ? []
        : [1];
  for (const index of candidates) {
    const [small, large] = [sides[index], sides[1 - index]];
    if (small?.rows === undefined || large?.rows === undefined || !large.isMoved) continue;
    const fits =
      small.bytes === undefined
        ? small.rows <= MOST_ROWS
        : small.bytes <= Math.min(MOST_BYTES, large.bytes ?? Infinity);
    if (!fits || large.rows < Math.max(LEAST_RECORDS, RATIO * small.rows)) continue;
    const sized = ({ bytes }: Side): string => (bytes === undefined ? "" : ` (${formatBytes(bytes)})`);
    return {
      side: index === 0 ? "left" : "right",
      evidence: `It shuffled ${formatCount(large.rows)} rows${sized(large)} to meet ${countOf(small.rows, "row")}${sized(small)}.`,
    };
  }
  return undefined;
}

function sideOfQuery(facts: Facts, input: PlanOperator): Side {
  let below = input;
  while (/^(?:Sort|\w*ShuffleRead(?:er)?)$/.test(below.node.name) && below.children[0])
    below = below.children[0];
  const { node } = below;
  if (node.name !== "Exchange") return { rows: input.rows, isMoved: false };
  const written = facts.writerOf(node.shuffleId)?.counters;
  return {
    rows: metricOf(node, "shuffle records written") ?? written?.shuffleWriteRecords,
    // Real Spark compresses a shuffle, and not a hash table.
    bytes: metricOf(node, "data size") ?? written?.shuffleWriteBytes,
    isMoved: !node.detail.includes("REPARTITION"),
  };
}

/** Left and right; or in either order for an inner join, to which that is all the same. */
function sidesOfRdds(facts: Facts, stage: Stage, join: OperatorInfo): Side[] {
  const isInner = join.name === "join";
  const moved = ({ counters }: Stage): Side => ({
    rows: counters.shuffleWriteRecords,
    bytes: counters.shuffleWriteBytes,
    isMoved: true,
  });
  if (facts.run.origin) return isInner ? facts.writersFor(join).map(moved) : [];

  // The sides that must move are marked, and cross one shuffle together. That is the join's last input.
  const last = stage.operators.find(({ id }) => id === join.inputIds.at(-1));
  const [writer] = last ? facts.writersFor(last) : [];
  const marked = writer?.operators.filter(({ detail }) => detail === `mark a side of the ${join.name}`) ?? [];
  if (!writer || !stage.operatorMetrics.has(join.id)) return [];
  if (marked.length === 2) {
    const sides = marked.map(({ id }) => rowsOf(writer, id) ?? 0);
    // Records that are large make a side large, however few they are.
    const isSmall =
      writer.counters.shuffleWriteBytes * Math.min(...sides) <=
      MOST_BYTES * writer.counters.shuffleWriteRecords;
    return isSmall ? sides.map((rows) => ({ rows, isMoved: true })) : [];
  }
  const inPlace = { rows: rowsOf(stage, join.inputIds[0]), isMoved: false };
  return marked.length === 1 && isInner && !isGlance(stage) ? [inPlace, moved(writer)] : [];
}
