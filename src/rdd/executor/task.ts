import { zeroCounters } from "../../runs/metrics";
import type { Chunk, Input } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import { deserialize, serialize } from "../shipping/codec";
import { readShuffle, writeShuffle } from "../shuffle/transfer";
import { type CacheKey, cacheKey, type StepInput, type TaskReply, type TaskRequest } from "./messages";
import { OperatorMeter } from "./operator-meter";

export type PartitionCache = Map<CacheKey, readonly Chunk[]>;

/** Computes one partition of a stage, pulling chunks through its steps, and counts what that takes. */
export function runTask({ steps, finish, shuffleFile }: TaskRequest, cache: PartitionCache): TaskReply {
  const start = performance.now();
  const counters = zeroCounters();
  const meter = new OperatorMeter();
  const stored: CacheKey[] = [];

  function invoke(
    code: Uint8Array,
    partition: number,
    inputs: readonly StepInput[],
    split?: Uint8Array,
  ): unknown {
    const [run, ...args] = deserialize(code) as [(input: Input, ...args: unknown[]) => unknown, ...unknown[]];
    const dependencies = inputs.map((input) => ({ [Symbol.iterator]: () => read(input) }));
    const chunks = dependencies[0] ?? [];
    return run({ partition, chunks, dependencies, split: split && deserialize(split), counters }, ...args);
  }

  function* read(input: StepInput): Generator<Chunk> {
    if (input.kind === "shuffle") yield* readShuffle(input.sources, counters);
    else for (const index of input.steps) yield* meter.measure(steps[index]!.lineageId, () => open(index));
  }

  function open(index: number): Iterable<Chunk> {
    const step = steps[index]!;
    const key = cacheKey(step.lineageId, step.partition);
    const cached = cache.get(key);
    if (cached) {
      meter.of(step.lineageId).cacheHits++;
      return cached;
    }
    if (step.kind === "cached") throw new Error(`The cached partition ${key} is not on this executor.`);
    const chunks = invoke(step.compute, step.partition, step.dependencies, step.split) as Iterable<Chunk>;
    if (!step.store) return chunks;
    const whole = [...chunks];
    cache.set(key, whole);
    stored.push(key);
    return whole;
  }

  const finished = invoke(finish, steps[0]!.partition, [{ kind: "narrow", steps: [0] }]);
  const output = shuffleFile
    ? writeShuffle(finished as Iterable<Dealt>, shuffleFile, counters)
    : serialize(finished);
  const resultBytes = output instanceof Uint8Array ? output.length : 0;
  const metrics = { ...counters, runMs: performance.now() - start, resultBytes, operators: meter.operators };
  return { status: "succeeded", output, metrics, stored };
}
