/** Cuts a lineage into stages at its shuffles. */
import { isDeepStrictEqual } from "node:util";
import type { OperatorInfo, StageInfo } from "../../runs/events";
import type { Place } from "../../runs/problem";
import type { Computation } from "../lineage/computation";
import {
  inputsFirst,
  type Lineage,
  narrowParentsOf,
  type ShuffleDependency,
  shufflesOf,
} from "../lineage/lineage";

export interface Stage {
  readonly id: number;
  /** What its tasks compute. */
  readonly output: Lineage;
  /** The shuffle that it writes; none for the job's result stage. */
  readonly shuffle: ShuffleDependency | undefined;
}

/** What a job does with the partitions of its result stage. */
export interface Action<Result> {
  readonly name: string;
  readonly phase: string | undefined;
  readonly place: Place | undefined;
  readonly output: Lineage;
  readonly partitions: readonly number[];
  /** Turns a partition into its result. */
  readonly run: Computation<Result>;
}

type Cut = ShuffleDependency | undefined;

/** Past this many finished shuffles a job's history is not listed, or each round of a loop would cost more than the last. */
const MOST_SKIPPED = 24;

/** The stages of one job. As in Spark, each job numbers its stages anew, those that it will skip included. */
export class StageGraph {
  private readonly stages = new Map<Cut, Stage>();

  constructor(
    private readonly action: Action<unknown>,
    private readonly nextId: () => number,
    private readonly isWritten: (shuffle: ShuffleDependency) => boolean,
  ) {}

  /** The stage that writes a shuffle, or the result stage; undefined until `list` has reached it. */
  stageOf(cut: Cut): Stage | undefined {
    return this.stages.get(cut);
  }

  /** Numbers the stage at `root` and those before it that have no number yet, and describes them, parents first. */
  list(root: Cut): StageInfo[] {
    const wanted = new Map([[root, false]]);
    let skipped = 0;
    for (const [cut, isSkipped] of wanted) {
      for (const parent of this.shufflesReadBy(cut).filter((shuffle) => !this.stages.has(shuffle))) {
        const skips = isSkipped || this.isWritten(parent);
        if (!wanted.has(parent) && (!skips || skipped++ < MOST_SKIPPED)) wanted.set(parent, skips);
      }
    }
    const cuts = inputsFirst(root, (cut) => this.shufflesReadBy(cut).filter((parent) => wanted.has(parent)));
    for (const shuffle of cuts)
      this.stages.set(shuffle, { id: this.nextId(), output: this.outputOf(shuffle), shuffle });
    return cuts.map((cut) => this.describe(this.stages.get(cut)!));
  }

  describe({ id, output, shuffle }: Stage): StageInfo {
    const { action } = this;
    const finish = shuffle?.deal ?? action.run;
    return {
      id,
      name: shuffle ? output.name : action.name,
      place: shuffle ? output.place : action.place,
      taskCount: shuffle ? output.partitionCount : action.partitions.length,
      parentIds: this.shufflesReadBy(shuffle).flatMap((parent) => this.stages.get(parent)?.id ?? []),
      operators: shared(
        shuffle,
        inputsFirst(output, narrowParentsOf).map((member) =>
          describeOperator(member, member === output ? finish : undefined),
        ),
      ),
      shuffle: shuffle && {
        id: shuffle.id,
        partitioner: shuffle.partitioner,
        partitions: shuffle.partitionCount,
        mapSideCombine: shuffle.mapSideCombine,
        place: shuffle.place,
      },
    };
  }

  private outputOf(cut: Cut): Lineage {
    return cut?.parent ?? this.action.output;
  }

  private shufflesReadBy(cut: Cut): ShuffleDependency[] {
    return [...new Set(inputsFirst(this.outputOf(cut), narrowParentsOf).flatMap(shufflesOf))];
  }
}

const described = new WeakMap<ShuffleDependency, OperatorInfo[]>();

/** Every job of a loop lists the same skipped stages again. One copy of their operators does for all its events. */
function shared(cut: Cut, operators: OperatorInfo[]): OperatorInfo[] {
  if (!cut) return operators;
  if (!isDeepStrictEqual(described.get(cut), operators)) described.set(cut, operators);
  return described.get(cut)!;
}

function describeOperator(lineage: Lineage, finish: Computation<unknown> | undefined): OperatorInfo {
  const broadcasts = [...lineage.compute.broadcasts, ...(finish?.broadcasts ?? [])];
  return {
    id: lineage.id,
    name: lineage.name,
    detail: lineage.detail,
    cached: lineage.storage && true,
    place: lineage.place,
    inputIds: [...new Set(narrowParentsOf(lineage).map(({ id }) => id))],
    shuffleIds: shufflesOf(lineage).map(({ id }) => id),
    broadcastIds: [...new Set(broadcasts.map(({ id }) => id))],
  };
}
