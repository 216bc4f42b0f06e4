import { join } from "node:path";
import type { Copies, Inputs, InputSpec } from "../../algorithms/algorithm";
import { Context } from "../../rdd/context";
import type { ExecutorPool } from "../../rdd/executor/pool";
import { createScratch, removeScratch } from "../../rdd/scratch";
import { canonicalKey } from "../../rdd/shuffle/keys";
import type { JsonObject } from "../../runs/json";
import type { Problem } from "../../runs/problem";
import { Session } from "../../sql/api/session";
import type { Experiment } from "../definition/experiment";

interface Copy {
  readonly input: InputSpec;
  /** Of reading the original, such as rows that were dropped. They hold for every run on the copy. */
  readonly warnings: readonly Problem[];
}

/** The copies of one launch of a lab. Each is made in a session of its own, which no run records. */
export class ScratchCopies {
  private readonly made = new Map<unknown, Copy>();
  private readonly folders: string[] = [];

  constructor(
    private readonly pool: ExecutorPool,
    private readonly signal: AbortSignal,
  ) {}

  /** What the run with these parameters reads. */
  async prepare(
    { algorithm: { lab }, inputs }: Experiment,
    params: JsonObject,
  ): Promise<{ inputs: Inputs; warnings: readonly Problem[] }> {
    const warnings: Problem[] = [];
    const parquet: Copies["parquet"] = async (key, rows, partitionBy = []) => {
      // A copy has a file for each partition, so it depends on their number.
      const id = canonicalKey([key, partitionBy, params.partitions]);
      const copy = this.made.get(id) ?? (await this.write(rows, partitionBy, params));
      this.made.set(id, copy);
      warnings.push(...copy.warnings);
      return copy.input;
    };
    return { inputs: (await lab?.prepare?.({ parquet }, inputs, params)) ?? inputs, warnings };
  }

  remove(): void {
    this.folders.splice(0).forEach(removeScratch);
  }

  private async write(
    rows: Parameters<Copies["parquet"]>[1],
    partitionBy: readonly string[],
    params: JsonObject,
  ): Promise<Copy> {
    const { partitions, memoryMb } = params as Readonly<Record<string, number | undefined>>;
    this.folders.push(createScratch());
    const path = join(this.folders.at(-1)!, "copy.parquet");
    const warnings: Problem[] = [];
    const context = new Context(this.pool, { partitions, memoryMb, signal: this.signal }, (event) => {
      if (event.type === "warning") warnings.push(event.problem);
    });
    try {
      const { write } = await rows(new Session(context));
      await (partitionBy.length > 0 ? write.partitionBy(...partitionBy) : write).parquet(path);
    } finally {
      await context.stop();
    }
    return { input: { path, options: { format: "parquet" } }, warnings };
  }
}
