/** Each action on a DataFrame is planned anew, so what is repeated shows only as equal parts of several plans. */
import { formatBytes, formatCount } from "../format";
import { getOrCreate } from "../maps";
import { type Facts, isGlance } from "./facts";
import { type Finding, LEAST_RECORDS } from "./finding";
import { plainDetail, type PlanOperator, tableOf } from "./plan-operators";

/** Reading a file twice, as to count it and then to use it, is too common to remark on. */
const LEAST_SCANS = 3;
const PARSED_FORMATS = ["csv", "json"];

const FIX =
  "Call cache() on the DataFrame that those queries share, or use CACHE TABLE, before the first of them.";

export function* repeatedQuery(facts: Facts): Generator<Finding> {
  const whole = facts.planOperators.filter(({ stage }) => stage && !isGlance(stage));
  const scans = repeats(whole, ({ node, rows = 0 }) =>
    node.scan?.path && PARSED_FORMATS.includes(node.scan.format) && rows >= LEAST_RECORDS
      ? `${rows} ${node.scan.path}`
      : undefined,
  ).filter(({ length }) => length >= LEAST_SCANS);
  for (const [first, second, ...rest] of scans) {
    yield {
      title: `${tableOf(first!.node)} is parsed again for each query`,
      evidence: `${formatCount(rest.length + 2)} queries each read all its ${formatCount(first!.rows!)} rows from the ${first!.node.scan!.format.toUpperCase()} text.`,
      fix: FIX,
      stage: second!.stage!,
      place: first!.node.place,
    };
  }

  const shapes = shapesOf(facts.planOperators);
  const shuffles = repeats(facts.planOperators, (operator) => {
    const writer = operator.node.name === "Exchange" ? facts.writerOf(operator.node.shuffleId) : undefined;
    const { shuffleWriteRecords = 0, shuffleWriteBytes } = writer?.counters ?? {};
    // Plans do not show the code of a user's function, so the figures must agree too.
    const isLarge = operator.stage && shapes.has(operator) && shuffleWriteRecords >= LEAST_RECORDS;
    return isLarge ? [shapes.get(operator), shuffleWriteRecords, shuffleWriteBytes].join() : undefined;
  }).filter(({ length }) => length > 1);
  const repeated = new Set(shuffles.flat());
  for (const [first, second, ...rest] of shuffles) {
    let above = first!.parent;
    while (above && !repeated.has(above)) above = above.parent;
    if (above) continue;
    const stage = facts.writerOf(second!.node.shuffleId)!;
    const { shuffleWriteRecords, shuffleWriteBytes } = stage.counters;
    yield {
      title: "Several queries make the same shuffle",
      evidence: `${formatCount(rest.length + 2)} queries each shuffled ${formatCount(shuffleWriteRecords)} rows (${formatBytes(shuffleWriteBytes)}) by the same plan from the same source.`,
      fix: FIX,
      stage,
      place: first!.node.place,
    };
  }
}

/** Operators with equal keys, one from each query. */
function repeats(
  operators: readonly PlanOperator[],
  keyOf: (operator: PlanOperator) => string | undefined,
): PlanOperator[][] {
  const groups = new Map<string, PlanOperator[]>();
  for (const operator of operators) {
    const key = keyOf(operator);
    if (key === undefined) continue;
    const group = getOrCreate(groups, key, () => []);
    if (group.at(-1)?.query !== operator.query) group.push(operator);
  }
  return [...groups.values()];
}

/** A number for each operator, equal where the plans beneath are. A plan that reads anything but files or a range has none. */
function shapesOf(childrenFirst: readonly PlanOperator[]): Map<PlanOperator, number> {
  const numbers = new Map<string, number>();
  const shapes = new Map<PlanOperator, number>();
  for (const operator of childrenFirst) {
    const { node, children } = operator;
    const isKnown =
      children.length === 0
        ? node.scan !== undefined || node.name === "Range"
        : children.every((child) => shapes.has(child));
    if (!isKnown) continue;
    const text = `${children.map((child) => shapes.get(child)).join()} ${plainDetail(node)}`;
    shapes.set(
      operator,
      getOrCreate(numbers, text, () => numbers.size),
    );
  }
  return shapes;
}
