/** Spark's physical operators in plain words. They are told apart by the names and arguments of `explain`. */
import type { OperatorInfo } from "../events";
import { joinTypeIn, withoutAttributeIds } from "./plan-text";

type Named = Pick<OperatorInfo, "name" | "detail">;

const MEANINGS = new Map(
  Object.entries({
    BroadcastHashJoin:
      "Looks each row up in a hash table of the broadcast side, so neither side is shuffled.",
    ShuffledHashJoin:
      "Both sides arrive split by key. It hashes one side's partition, and looks the other's rows up.",
    SortMergeJoin: "Both sides arrive split and sorted by key, and it walks through them in step.",
    BroadcastNestedLoopJoin: "With no equal keys to look up, it tests each row against every broadcast row.",
    CartesianProduct:
      "Pairs every partition of one side with every partition of the other, and every row with every row.",
    Window:
      "Adds to each row values computed over its window's rows, which have to be in one task and in order.",
    WindowGroupLimit:
      "Keeps only the rows of each group that can rank high enough, so the window has fewer to number.",
    Generate: "Makes a row of each element, so rows can multiply.",
    Expand: "Copies each row once for every grouping set or distinct aggregate.",
    TakeOrderedAndProject: "Keeps only the top rows as they pass, instead of sorting them all.",
    Coalesce: "Merges partitions with no shuffle, so the steps before it run in fewer tasks too.",
    Union: "Puts the partitions of its inputs one after another, with no shuffle.",
  }),
);

/** One sentence on what an operator does, where its name is not enough. */
export function operatorMeaning({ name, detail = "" }: Named): string | undefined {
  if (name !== "HashAggregate") return MEANINGS.get(name);
  return isPartial(detail)
    ? "Sums up each key within the task first, so that fewer rows are shuffled."
    : undefined;
}

/** The few words of an operator's arguments that say most, for a place where all of them do not fit. */
export function operatorGist({ name, detail = "" }: Named): string {
  const plain = withoutAttributeIds(detail);
  const found = (pattern: RegExp): string => pattern.exec(plain)?.[1] ?? "";
  if (name.endsWith("Join") && MEANINGS.has(name)) return joinTypeIn(plain) ?? "";
  switch (name) {
    case "HashAggregate":
      return isPartial(plain) ? "partial" : plain.endsWith("functions=[])") ? "distinct" : "final";
    case "Exchange":
      if (plain.startsWith("SinglePartition")) return "to one task";
      if (plain.startsWith("RoundRobin")) return "round robin";
      if (plain.startsWith("range")) return "by range";
      return plain.startsWith("hash") ? `by ${found(/^hashpartitioning\((.*), \d+\)/)}` : plain;
    case "BroadcastExchange":
      return plain.startsWith("Hashed") ? "hashed" : "";
    case "Window":
      return found(/^\[(\w+)\(/);
    case "WindowGroupLimit":
      return `top ${found(/(\d+), \w+$/)}`;
    case "Generate":
      return found(/^(\w+)\(/);
    case "TakeOrderedAndProject":
      return found(/^\(limit=(\d+)/);
    case "Sort":
      return found(/^\[(.*?) (?:ASC|DESC) NULLS/);
    default:
      return name.startsWith("FileScan") ? found(/Location: (?:[^,]*\/)?([^,]*)/) : plain;
  }
}

function isPartial(detail: string): boolean {
  return /functions=\[.*\b(partial|merge)_/.test(detail);
}
