import { rmSync } from "node:fs";
import { join } from "node:path";
import { formatCount } from "../../runs/format";
import { zeroCounters } from "../../runs/metrics";
import type { Problem } from "../../runs/problem";
import type { TaskResources } from "../lineage/computation";
import { MemoryAccount } from "../memory/account";
import { KeyTally } from "../shuffle/key-tally";
import type { TaskRequest } from "./messages";
import type { RunningTask, TaskContext } from "./running-task";
import { sendLine } from "./task-log";

const MOST_LINES = 1000;
const LONGEST_LINE = 10_000;

/** Everything that belongs to one attempt at a task and ends with it. */
export class TaskScope implements TaskResources, RunningTask {
  readonly counters = zeroCounters();
  readonly keys = new KeyTally();
  outputRecords = 0;
  readonly memory: MemoryAccount;
  readonly context: TaskContext;
  readonly accumulated = new Map<string, unknown>();
  /** By message and file, since a reader may warn at every line. */
  readonly warnings = new Map<string, Problem>();
  private readonly temporaries: string[] = [];
  private readonly outputs: string[] = [];
  private lines = 0;

  constructor(
    private readonly request: TaskRequest,
    cache: { readonly bytes: number },
  ) {
    const { budget, stageId, steps, attempt } = request;
    this.memory = new MemoryAccount(budget, cache);
    this.context = {
      stageId: () => stageId,
      partitionId: () => steps[0]!.partition,
      attemptNumber: () => attempt,
    };
  }

  temporaryFile(): string {
    return this.newFile("spill", this.temporaries);
  }

  outputFile(): string {
    return this.newFile(this.request.writesShuffle ? "shuffle" : "output", this.outputs);
  }

  warn(problem: Problem): void {
    this.warnings.set(problem.message + (problem.place?.file ?? ""), problem);
  }

  print(text: string): void {
    if (++this.lines > MOST_LINES + 1) return;
    const shortened = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
    const notice = `(A task shows only its first ${formatCount(MOST_LINES)} lines.)`;
    sendLine(this.request.log, this.lines > MOST_LINES ? notice : shortened);
  }

  close(succeeded: boolean): void {
    for (const file of [...this.temporaries, ...(succeeded ? [] : this.outputs)])
      rmSync(file, { force: true });
  }

  private newFile(kind: string, files: string[]): string {
    files.push(join(this.request.scratch, `${kind}-${this.request.taskId}-${files.length}`));
    return files.at(-1)!;
  }
}
