/** What a run's figures depend on. Runs are shared, so it names no user, host or path, and no variable of the process. */
import { availableParallelism, cpus, totalmem } from "node:os";
import { version } from "../../package.json";
import type { Environment } from "../runs/events";
import { formatBytes } from "../runs/format";
import type { Context } from "./context";

let processor: string | undefined;

export function environmentOf({ pool, limits, partitions, seed }: Context): Environment {
  const threads = pool.executors.length;
  // Asking reads a file for every core.
  processor ??= cpus()[0]?.model.trim() ?? "unknown";
  return {
    Runtime: {
      Shufflescope: version,
      "Node.js": process.versions.node,
      V8: process.versions.v8,
      Platform: `${process.platform} ${process.arch}`,
      Processor: processor,
      Cores: String(availableParallelism()),
      Memory: formatBytes(totalmem()),
    },
    Session: {
      "Executor threads": String(threads),
      "Default partitions": String(partitions),
      "Memory budget": formatBytes(Math.round(limits.executor * threads)),
      "Memory budget of a thread": formatBytes(Math.round(limits.executor)),
      Seed: String(seed),
    },
  };
}
