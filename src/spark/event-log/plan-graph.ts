/** Spark's tree of physical operators as a graph: wrappers are left out, and what is reused is one node. */
import type { PlanNode, ScanInfo } from "../../runs/query";
import type { SparkMetric, SparkPlan } from "./spark-events";

export interface GraphNode extends PlanNode {
  readonly accumulators: readonly SparkMetric[];
  /** Its `WholeStageCodegen`, whose name is the scope of the RDDs that compute it. */
  readonly box?: SparkPlan;
}

export interface PlanGraph {
  /** Parents first. A node's id is its index. */
  readonly nodes: readonly GraphNode[];
  readonly text: string;
}

const WRAPPER = /^(?:AdaptiveSparkPlan|InputAdapter|\w*QueryStage(?:Input)?|Reused(?:Exchange|Subquery))$/;
const isBox = ({ nodeName }: SparkPlan): boolean => nodeName.startsWith("WholeStageCodegen");
const boxNumber = ({ nodeName }: SparkPlan): string | undefined => /\((\d+)\)/.exec(nodeName)?.[1];

interface Draft {
  readonly plan: SparkPlan;
  readonly detail: string;
  readonly box?: SparkPlan;
  readonly children: Draft[];
}

export function planGraph(root: SparkPlan, mask: (text: string) => string): PlanGraph {
  const shared = new Map<string, Draft>();
  function draft(plan: SparkPlan, box?: SparkPlan): Draft {
    const [only] = plan.children;
    if (only && plan.children.length === 1) {
      if (isBox(plan)) return draft(only, plan);
      if (WRAPPER.test(plan.nodeName)) return draft(only);
    }
    // The log repeats what is reused, with the accumulators of the original.
    const first = plan.metrics?.[0]?.accumulatorId;
    const key = first !== undefined && /Exchange|Subquery/.test(plan.nodeName) && `${plan.nodeName} ${first}`;
    const original = key && shared.get(key);
    if (original) return original;
    const inner = /^Subquery|^InMemoryTableScan/.test(plan.nodeName) ? undefined : box;
    const children = plan.children.map((child) =>
      draft(child, child.nodeName.includes("Subquery") ? undefined : inner),
    );
    const made = { plan, detail: mask(plan.simpleString), box, children };
    if (key) shared.set(key, made);
    return made;
  }
  const top = draft(root);
  const order = parentsFirst(top);
  const ids = new Map(order.map((node, id) => [node, id]));
  const boxIds = numberBoxes(order);
  const nodes = order.map(({ plan, detail, box, children }, id) => ({
    id,
    name: mask(plan.nodeName).trim(),
    detail,
    childIds: children.map((child) => ids.get(child)!),
    codegenId: box && boxIds.get(box),
    scan: scanOf(plan, mask),
    accumulators: plan.metrics ?? [],
    box,
  }));
  return { nodes, text: print(top) };
}

function parentsFirst(top: Draft): Draft[] {
  const done = new Set<Draft>();
  const visit = (node: Draft): void => {
    if (done.has(node)) return;
    node.children.toReversed().forEach(visit);
    done.add(node);
  };
  visit(top);
  return [...done].reverse();
}

/** Subqueries and cached plans count their boxes from 1 again, and Spark 2 may not count them: those get new numbers. */
function numberBoxes(order: readonly Draft[]): Map<SparkPlan, number> {
  const nested = new Set<Draft>();
  for (const node of order)
    if (nested.has(node) || /Subquery|InMemoryTableScan/.test(node.plan.nodeName))
      for (const child of node.children) nested.add(child);
  const numbers = new Map<SparkPlan, number>();
  for (const node of order)
    if (node.box && !nested.has(node) && boxNumber(node.box))
      numbers.set(node.box, Number(boxNumber(node.box)));
  let last = Math.max(0, ...numbers.values());
  for (const { box } of order) if (box && !numbers.has(box)) numbers.set(box, ++last);
  return numbers;
}

/** The layout of `explain`. The log's own text has another in each release, and holds the plans that were given up. */
function print(top: Draft): string {
  const lines: string[] = [];
  const printed = new Set<Draft>();
  const visit = (node: Draft, lead: string, indent: string): void => {
    if (printed.has(node)) return void lines.push(`${lead}Reused${node.detail.replace(/^Broadcast/, "")}`);
    printed.add(node);
    const number = node.box && boxNumber(node.box);
    lines.push(`${lead}${number ? `*(${number}) ` : node.box ? "*" : ""}${node.detail}`);
    node.children.forEach((child, index) => {
      const isLast = index === node.children.length - 1;
      visit(child, indent + (isLast ? "+- " : ":- "), indent + (isLast ? "   " : ":  "));
    });
  };
  visit(top, "", "");
  return lines.join("\n");
}

function scanOf({ metadata }: SparkPlan, mask: (text: string) => string): ScanInfo | undefined {
  if (!metadata?.Format) return undefined;
  const { Format, Location = "", ReadSchema = "", PartitionFilters } = metadata;
  const path = /\[(.*?)\]?$/.exec(Location)?.[1];
  return {
    format: Format.toLowerCase(),
    path: path && mask(path),
    columnsRead: fieldCount(ReadSchema),
    hasPartitionFilter: PartitionFilters === undefined ? undefined : PartitionFilters !== "[]",
  };
}

/** Of `struct<a:int,b:decimal(7,2)>`. Unknown where Spark cut the text short. */
function fieldCount(schema: string): number | undefined {
  const fields = /^struct<(.*)>$/s.exec(schema)?.[1];
  if (fields === undefined || fields.includes("...")) return undefined;
  let count = fields === "" ? 0 : 1;
  let depth = 0;
  for (const character of fields) {
    if ("<(".includes(character)) depth++;
    else if (">)".includes(character)) depth--;
    else if (character === "," && depth === 0) count++;
  }
  return count;
}
