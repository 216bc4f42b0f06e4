/** Cuts a lineage into stages at its shuffles. No recursion: a lineage can be thousands of steps long. */
import type { OperatorInfo, StageInfo } from "../../runs/events";
import type { Computation } from "../lineage/computation";
import type { Lineage, ShuffleDependency } from "../lineage/lineage";

export interface Stage {
  readonly id: number;
  /** What its tasks compute. */
  readonly output: Lineage;
  /** The shuffle that it writes; none for the job's result stage. */
  readonly shuffle: ShuffleDependency | undefined;
  /** The lineages that run in its tasks, inputs first. */
  readonly members: readonly Lineage[];
}

/** Every stage that the lineage could need, parents first. As in Spark, each job numbers its stages anew. */
export function cutStages(output: Lineage, nextId: () => number): Stage[] {
  type Cut = ShuffleDependency | undefined;
  const members = new Map<Cut, Lineage[]>();
  const cuts = inputsFirst<Cut>(undefined, (cut) => {
    members.set(cut, inputsFirst(cut?.parent ?? output, narrowParentsOf));
    return members.get(cut)!.flatMap(shufflesOf);
  });
  return cuts.map((shuffle) => ({
    id: nextId(),
    output: shuffle?.parent ?? output,
    shuffle,
    members: members.get(shuffle)!,
  }));
}

/** `action` is the job's name and what it runs on each partition of the result stage. */
export function describeStages(
  stages: readonly Stage[],
  action: { readonly name: string; readonly run: Computation<unknown>; readonly taskCount: number },
): StageInfo[] {
  const writers = new Map(stages.map(({ shuffle, id }) => [shuffle, id]));
  return stages.map(({ id, output, shuffle, members }) => ({
    id,
    name: shuffle ? output.name : action.name,
    taskCount: shuffle ? output.partitionCount : action.taskCount,
    parentIds: [...new Set(members.flatMap(shufflesOf))].map((parent) => writers.get(parent)!),
    operators: members.map((member) =>
      describeOperator(member, member === output ? (shuffle?.deal ?? action.run) : undefined),
    ),
    shuffle: shuffle && {
      id: shuffle.id,
      partitioner: shuffle.partitioner,
      partitions: shuffle.partitionCount,
      mapSideCombine: shuffle.mapSideCombine,
    },
  }));
}

function describeOperator(lineage: Lineage, finish: Computation<unknown> | undefined): OperatorInfo {
  const broadcasts = [...lineage.compute.broadcasts, ...(finish?.broadcasts ?? [])];
  return {
    id: lineage.id,
    name: lineage.name,
    detail: lineage.detail,
    cached: lineage.cached || undefined,
    inputIds: narrowParentsOf(lineage).map(({ id }) => id),
    shuffleIds: shufflesOf(lineage).map(({ id }) => id),
    broadcastIds: [...new Set(broadcasts.map(({ id }) => id))],
  };
}

function narrowParentsOf({ dependencies }: Lineage): Lineage[] {
  return dependencies.filter(({ kind }) => kind === "narrow").map(({ parent }) => parent);
}

function shufflesOf({ dependencies }: Lineage): ShuffleDependency[] {
  return dependencies.filter((dependency) => dependency.kind === "shuffle");
}

/** All that `root` reaches, each once and after its own inputs. */
export function inputsFirst<T>(root: T, inputsOf: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set([root]);
  const path = [{ node: root, inputs: inputsOf(root), next: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    if (top.next === top.inputs.length) {
      order.push(path.pop()!.node);
      continue;
    }
    const node = top.inputs[top.next++] as T;
    if (!seen.has(node)) path.push({ node, inputs: inputsOf(node), next: 0 });
    seen.add(node);
  }
  return order;
}
