/** An executor thread: it answers requests one at a time, and holds each session's cached partitions. */
import { dirname } from "node:path";
import { toProblem } from "../../runs/problem";
import { forgetBroadcasts } from "../broadcast";
import { deserialize, serialize } from "../shipping/codec";
import { PartitionCache } from "../storage/partition-cache";
import { startGcClock } from "./gc-clock";
import type { CallReply, ReleaseRequest, ReplyTo, Request, TaskReply, TaskRequest } from "./messages";
import { runTask } from "./task";

/** The cache may take this much of the budget, as in Spark. Sorts and groupings get all that it does not use. */
const CACHE_SHARE = 0.5;

const caches = new Map<string, PartitionCache>();

export function handleRequest(request: Request): ReplyTo<Request> | Promise<TaskReply> {
  switch (request.kind) {
    case "task": {
      const { scratch, budget } = request;
      if (!caches.has(scratch)) caches.set(scratch, new PartitionCache(scratch, budget * CACHE_SHARE));
      return timedTask(request, caches.get(scratch)!);
    }
    case "call":
      return call(request.call);
    case "share":
      return (
        caches.get(request.scratch)?.share(request.key) ?? {
          key: request.key,
          inMemory: false,
          onDisk: undefined,
        }
      );
    case "release":
      release(request);
      return undefined;
    case "exit":
      // In a worker this ends only the thread.
      return process.exit(1);
  }
}

async function timedTask(request: TaskRequest, cache: PartitionCache): Promise<TaskReply> {
  const gcMs = startGcClock();
  const reply = runTask(request, cache);
  if (reply.status === "succeeded") reply.metrics.gcMs = await gcMs();
  return reply;
}

function call(serialized: Uint8Array): CallReply {
  try {
    const [run, argument] = deserialize(serialized) as [(argument: unknown) => unknown, unknown];
    return { status: "succeeded", result: serialize(run(argument)) };
  } catch (error) {
    return { status: "failed", problem: toProblem(error) };
  }
}

function release({ scratch, only }: ReleaseRequest): void {
  if (only) for (const key of only.keys) caches.get(scratch)?.drop(key);
  else caches.delete(scratch);
  forgetBroadcasts((file) => (only ? only.broadcasts.includes(file) : dirname(file) === scratch));
}
