/**
 * As in Spark, a join gives all the columns of both its sides, and a projection then drops some, above all the keys.
 * Those need be neither copied nor broadcast.
 */
import { type Expression, idsOf, referencesOf } from "../expressions/expression";
import { originalOf, type PhysicalPlan } from "./physical-plan";
import type { Readers } from "./readers";

/** The ids of the columns of a filter, a join or a broadcast hash table that none of its readers looks at. */
export function unreadColumns(plan: PhysicalPlan, readersOf: Readers): number[] {
  const lists = readersOf(plan).map((reader) => unreadBy(reader, plan, readersOf));
  return lists[0]?.filter((id) => lists.every((list) => list.includes(id))) ?? [];
}

function unreadBy(reader: PhysicalPlan, plan: PhysicalPlan, readersOf: Readers): number[] {
  const { operator } = reader;
  const ids = plan.output.map(({ id }) => id);
  const allBut = (expressions: readonly Expression[]): number[] => {
    const read = idsOf(referencesOf(expressions));
    return ids.filter((id) => !read.has(id));
  };
  if (operator.kind === "Project") return allBut(operator.projections.map(({ expression }) => expression));
  if (originalOf(plan).operator.kind !== "BroadcastExchange") return [];
  if (operator.kind === "ReusedExchange") {
    const unread = unreadColumns(reader, readersOf);
    return ids.filter((_, place) => unread.includes(reader.output[place]!.id));
  }
  if (operator.kind !== "BroadcastHashJoin") return [];
  const dropped = unreadColumns(reader, readersOf);
  return allBut([
    ...(operator.condition ? [operator.condition] : []),
    ...reader.output.filter(({ id }) => !dropped.includes(id)),
  ]);
}
