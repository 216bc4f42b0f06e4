import type { Place } from "../../runs/problem";
import { callSite } from "../call-site";
import type { Computation } from "../lineage/computation";
import { inputsFirst, type Lineage, parentsOf } from "../lineage/lineage";
import type { Cleaner } from "./cleaner";
import type { JobHost } from "./host";
import { Job } from "./job";

export interface JobRequest<Part> {
  readonly name: string;
  readonly output: Lineage;
  readonly run: Computation<Part>;
  /** The default is all of them. */
  readonly partitions?: readonly number[];
  /** The default is the line that is running. */
  readonly place?: Place;
}

type Chore = () => Promise<void>;

/** Chores that belong to lineages, each done once: by the first job that involves its lineage. */
class Chores {
  private readonly chores = new WeakMap<Lineage, Chore>();
  /** While none is open, no job need walk its lineage to look for one. */
  private open = 0;

  add(lineage: Lineage, chore: Chore): void {
    const earlier = this.chores.get(lineage);
    if (!earlier) this.open++;
    this.chores.set(lineage, earlier ? () => earlier().then(chore) : chore);
  }

  /** Inputs first, each with the way to strike it off. */
  *within(output: Lineage): Generator<[chore: Chore, done: () => void]> {
    for (const lineage of this.open > 0 ? inputsFirst(output, parentsOf) : []) {
      const chore = this.chores.get(lineage);
      const done = (): void => {
        if (this.chores.delete(lineage)) this.open--;
      };
      if (chore) yield [chore, done];
    }
  }
}

/** Runs a session's jobs one at a time, in order, with the jobs that some RDDs need before and after. */
export class JobQueue {
  private readonly preparations = new Chores();
  private readonly followUps = new Chores();
  private readonly origins = new WeakMap<object, number>();
  /** Keeps the lineage of each unfinished job from the cleaner, whether or not the program still holds its RDD. */
  private readonly unfinished = new Set<{ readonly lineage: Lineage }>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: JobHost & { readonly phase: string | undefined; readonly cleaner: Cleaner },
  ) {}

  get isBusy(): boolean {
    return this.unfinished.size > 0;
  }

  /** For a lineage that cannot run until other jobs have, as a sort must sample its keys. It is tried again after a failure. */
  prepareWith(lineage: Lineage, prepare: Chore): void {
    let preparing: Promise<void> | undefined;
    this.preparations.add(
      lineage,
      () =>
        (preparing ??= prepare().catch((error: unknown) => {
          preparing = undefined;
          throw error;
        })),
    );
  }

  /** For work that follows the first job to involve a lineage, as a checkpoint does. */
  followWith(lineage: Lineage, followUp: Chore): void {
    this.followUps.add(lineage, followUp);
  }

  /** Runs `run` on each partition, and merges the results on the driver. */
  async run<Part, Whole>(request: JobRequest<Part>, merge: (parts: Part[]) => Whole): Promise<Whole> {
    const { host } = this;
    const {
      output,
      place = callSite(),
      partitions = Array.from({ length: output.partitionCount }, (_, i) => i),
    } = request;
    const action = { ...request, place, partitions, phase: host.phase };
    const holder = { lineage: output };
    this.unfinished.add(holder);
    host.cleaner.watch(holder);
    try {
      for (const [prepare, done] of this.preparations.within(output)) await prepare().then(done);
      const turn = this.last.then(() => new Job(host, action).run());
      this.last = turn.then(
        () => undefined,
        () => undefined,
      );
      const { results, stageId } = await turn;
      for (const [followUp, done] of this.followUps.within(output)) {
        done();
        await followUp();
      }
      const whole = merge(results);
      if (typeof whole === "object" && whole !== null) this.origins.set(whole, stageId);
      return whole;
    } finally {
      this.unfinished.delete(holder);
    }
  }

  /** The stage whose collected output a value is, so that a broadcast of it is drawn from there. */
  stageThatMade(value: unknown): number | undefined {
    return this.origins.get(value as object);
  }

  /** Resolves when no job is running. */
  async settled(): Promise<void> {
    await this.last;
  }
}
