/** An executor thread: it answers requests one at a time, and holds each session's cached partitions. */
import { dirname } from "node:path";
import { toProblem } from "../../runs/problem";
import { forgetBroadcasts } from "../broadcast";
import { deserialize, serialize } from "../shipping/codec";
import type { ReplyTo, Request } from "./messages";
import { type PartitionCache, runTask } from "./task";

const caches = new Map<string, PartitionCache>();

export function handleRequest(request: Request): ReplyTo<Request> {
  try {
    switch (request.kind) {
      case "task":
        if (!caches.has(request.scratch)) caches.set(request.scratch, new Map());
        return runTask(request, caches.get(request.scratch)!);
      case "call": {
        const [run, argument] = deserialize(request.call) as [(argument: unknown) => unknown, unknown];
        return { status: "succeeded", result: serialize(run(argument)) };
      }
      case "release":
        caches.delete(request.scratch);
        forgetBroadcasts((file) => dirname(file) === request.scratch);
        return undefined;
    }
  } catch (error) {
    return { status: "failed", problem: toProblem(error) };
  }
}
