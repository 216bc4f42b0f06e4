/** Who sent how much to whom in a shuffle. */
import type { Stage } from "../run";
import { latestTasks } from "./stage-time";

export interface Block {
  bytes: number;
  records: number;
}

/** Partitions `first` to `last`, both included. */
export interface Bin {
  readonly first: number;
  readonly last: number;
}

export interface ShuffleMatrix {
  readonly maps: readonly Bin[];
  readonly reducers: readonly Bin[];
  /** By bin of map tasks, then by bin of reducers. */
  readonly cells: readonly (readonly Block[])[];
  /** By reducer, not binned. */
  readonly received: readonly Block[];
}

/** At most `most` bins of one size, of which the last may be short. */
export function binsOf(count: number, most: number): Bin[] {
  const size = Math.ceil(count / most) || 1;
  return Array.from({ length: Math.ceil(count / size) }, (_, index) => ({
    first: index * size,
    last: Math.min((index + 1) * size, count) - 1,
  }));
}

/** Undefined if the blocks were not recorded for every finished task. A map task that ran twice counts once. */
export function shuffleMatrix(
  stage: Stage,
  mostMaps: number,
  mostReducers: number,
): ShuffleMatrix | undefined {
  const tasks = latestTasks(stage);
  if (!stage.shuffle || tasks.length === 0 || tasks.some(({ metrics }) => !metrics.shuffleBlocks))
    return undefined;
  const { partitions } = stage.shuffle;
  const [maps, reducers] = [binsOf(partitionSpan(stage), mostMaps), binsOf(partitions, mostReducers)];
  const empty = (): Block => ({ bytes: 0, records: 0 });
  const cells = maps.map(() => reducers.map(empty));
  const received = Array.from({ length: partitions }, empty);
  const binOf = (bins: readonly Bin[], index: number): number => Math.floor(index / (bins[0]!.last + 1));
  for (const { partition, metrics } of tasks) {
    const { bytes, records } = metrics.shuffleBlocks!;
    const row = cells[binOf(maps, partition)]!;
    for (let reducer = 0; reducer < partitions; reducer++) {
      for (const block of [row[binOf(reducers, reducer)]!, received[reducer]!]) {
        block.bytes += bytes[reducer] ?? 0;
        block.records += records[reducer] ?? 0;
      }
    }
  }
  return { maps, reducers, cells, received };
}

/** One more than the highest partition. A job can run only some of them, as `take` does. */
export function partitionSpan(stage: Stage): number {
  let span = stage.taskCount;
  for (const { partition } of stage.tasks.values()) span = Math.max(span, partition + 1);
  return span;
}
