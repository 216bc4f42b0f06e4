import { inspect } from "node:util";
import { ShufflescopeError } from "../../runs/problem";
import type { Chunk, Input } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import { estimateSize } from "../memory/size";
import { type ClassVersion, enforce, releaseClaims } from "../shipping/class-identity";
import { deserialize, serialize } from "../shipping/codec";
import { serializeChunk } from "../shipping/record-codec";
import { readShuffle, writeShuffle } from "../shuffle/transfer";
import { readBlocks } from "../storage/block-file";
import { CacheTransaction } from "../storage/cache-transaction";
import type { PartitionCache } from "../storage/partition-cache";
import {
  cacheKey,
  type Step,
  type StepInput,
  type TaskFailure,
  type TaskReply,
  type TaskRequest,
} from "./messages";
import { OperatorMeter } from "./operator-meter";
import { runAs } from "./running-task";
import { TaskScope } from "./task-scope";

/** Computes one partition of a stage, pulling chunks through its steps, and counts what that takes. */
export function runTask(request: TaskRequest, partitions: PartitionCache): TaskReply {
  const start = performance.now();
  const { steps } = request;
  const task = new TaskScope(request, partitions);
  const classesOf = new Map<number | undefined, ClassVersion[]>();
  const meter = new OperatorMeter(task.counters, (operatorId) => classesOf.get(operatorId)?.forEach(enforce));
  const opened = new Set<Step>();
  releaseClaims();
  const keyOf = ({ lineageId, partition }: Step): ReturnType<typeof cacheKey> =>
    cacheKey(lineageId, partition);
  const cache = new CacheTransaction(
    partitions,
    task,
    new Set(steps.filter(({ kind }) => kind === "memory").map(keyOf)),
  );

  function invoke(
    lineageId: number | undefined,
    code: Uint8Array,
    partition: number,
    inputs: readonly StepInput[],
    split?: Uint8Array,
  ): unknown {
    classesOf.set(lineageId, []);
    const [run, ...args] = deserialize(code, classesOf.get(lineageId)) as [
      (input: Input, ...args: unknown[]) => unknown,
      ...unknown[],
    ];
    const dependencies = inputs.map((input) => ({ [Symbol.iterator]: () => read(input) }));
    const chunks = dependencies[0] ?? [];
    const [first] = inputs;
    const mapOutputs =
      first?.kind === "shuffle"
        ? first.sources.map((source) => readShuffle([source], task.counters))
        : undefined;
    return run(
      { partition, chunks, dependencies, mapOutputs, split: split && deserialize(split), task },
      ...args,
    );
  }

  function* read(input: StepInput): Generator<Chunk> {
    if (input.kind === "shuffle") yield* readShuffle(input.sources, task.counters);
    else for (const index of input.steps) yield* readStep(steps[index]!);
  }

  /** A cached partition that the task reads twice, as a self-join does, is still one partition's rows. */
  function readStep(step: Step): Iterable<Chunk> {
    const again = opened.has(step) ? fromCache(step) : undefined;
    opened.add(step);
    return again ?? meter.measure(step.lineageId, () => open(step));
  }

  function fromCache(step: Step): Iterable<Chunk> | undefined {
    return step.kind === "disk" ? readBlocks(step.blocks) : cache.find(keyOf(step));
  }

  function open(step: Step): Iterable<Chunk> {
    const cached = fromCache(step);
    if (cached) {
      meter.of(step.lineageId).cacheHits++;
      return cached;
    }
    if (step.kind !== "compute") throw new Error(`The cached partition ${keyOf(step)} is gone.`);
    const chunks = invoke(
      step.lineageId,
      step.compute,
      step.partition,
      step.dependencies,
      step.split,
    ) as Iterable<Chunk>;
    return step.storage ? cache.store(keyOf(step), step.storage, chunks) : chunks;
  }

  try {
    const output = runAs(task, () => {
      const finished = invoke(undefined, request.finish, steps[0]!.partition, [
        { kind: "narrow", steps: [0] },
      ]);
      if (request.writesShuffle)
        return writeShuffle(finished as Iterable<Dealt>, task.outputFile(), task.counters);
      return { bytes: serializeChunk(finished), size: estimateSize(finished) };
    });
    const accumulated = task.accumulated.size > 0 ? serialize(task.accumulated) : undefined;
    task.close(true);
    const resultBytes = "bytes" in output ? output.bytes.length : 0;
    const hotKeys = task.keys.heaviest;
    const metrics = {
      ...task.counters,
      runMs: performance.now() - start,
      resultBytes,
      operators: meter.operators,
      peakMemoryBytes: Math.round(task.memory.peak),
      outputRecords: task.outputRecords,
      ...(hotKeys.length > 0 && { hotKeys }),
    };
    const notes = { warnings: [...task.warnings.values()], crowdedOut: [...cache.crowdedOut] };
    return { status: "succeeded", output, metrics, accumulated, ...notes, cacheChanges: cache.commit() };
  } catch (error) {
    task.close(false);
    return {
      status: "failed",
      ...describeFailure(error),
      lineageId: meter.failedIn,
      cacheChanges: cache.rollBack(),
    };
  }
}

function describeFailure(error: unknown): Omit<TaskFailure, "lineageId"> {
  if (error instanceof ShufflescopeError)
    return { problem: error.problem, isFinal: true, stack: error.stack };
  if (!(error instanceof Error))
    return { problem: { message: `It threw ${inspect(error)}` }, isFinal: false, stack: undefined };
  return {
    problem: { message: `${error.name}: ${error.message}`, stack: error.stack },
    isFinal: false,
    stack: error.stack,
  };
}
