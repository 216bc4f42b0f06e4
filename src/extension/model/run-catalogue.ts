import { EventEmitter } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { RunStore } from "../../experiments/run-store";
import type { RunUpdate } from "../../protocol/driver-api";
import type { GridRow } from "../../protocol/panel-messages";
import type { Ending, RunEvent } from "../../runs/events";
import { type Problem, ShufflescopeError, toProblem } from "../../runs/problem";
import type { Launch } from "./launch";
import { groupRuns, type RunGroup, type StoredRun } from "./run-group";
import { storeStamp } from "./store-stamp";

const POLL_MS = 1000;

interface Notices {
  /** Groups, rows, progress or damage have changed. */
  changed: [];
  /** A running execution has more events, and nothing else has changed. */
  advanced: [];
  planned: [Launch];
}

/** Every run that this window knows: those in the stores of its folders, and those that it is running. */
export class RunCatalogue extends EventEmitter<Notices> {
  groups: readonly RunGroup[] = [];
  damaged: readonly Problem[] = [];
  private stored: readonly StoredRun[] = [];
  private readonly launches: Launch[] = [];
  private reading?: Promise<void>;
  /** The stamp of the stores just before they were last read. */
  private stamp?: string;

  constructor(private readonly workspaces: () => readonly string[]) {
    super();
  }

  /** The launches that are running or waiting. */
  get active(): Launch[] {
    return this.launches.filter(({ ending }) => !ending);
  }

  /** Reads the stores unless they have been read, so that activation alone costs no disk access. */
  load(): Promise<void> {
    return this.reading ?? this.refresh();
  }

  refresh(): Promise<void> {
    return this.inTurn(() => this.read());
  }

  /**
   * Follows the stores until the returned function is called. It polls, because the editor's watcher misses a
   * folder that is excluded or outside the workspace.
   */
  watch(): () => void {
    const poll = (): void => void this.inTurn(() => this.readIfChanged());
    const timer = setInterval(poll, POLL_MS);
    poll();
    return () => clearInterval(timer);
  }

  find(runId: string): { group: RunGroup; row: GridRow } | undefined {
    for (const group of this.groups) {
      const row = group.rows.find(({ id }) => id === runId);
      if (row) return { group, row };
    }
    return undefined;
  }

  /** The events of a recorded run. */
  async events(runId: string): Promise<readonly RunEvent[]> {
    const group = this.find(runId)?.group;
    if (!group) throw new ShufflescopeError("This run is no longer stored.");
    return group.launch?.unsaved.get(runId) ?? (await new RunStore(group.workspace).load(runId));
  }

  async delete(runIds: readonly string[]): Promise<void> {
    try {
      for (const id of runIds) {
        const group = this.find(id)?.group;
        if (!group) continue;
        if (!group.launch?.unsaved.delete(id)) await new RunStore(group.workspace).delete(id);
      }
    } finally {
      await this.refresh();
      // An unsaved run is in no store.
      this.regroup();
    }
  }

  begin(launch: Launch): void {
    this.launches.push(launch);
    this.regroup();
  }

  update(launch: Launch, update: RunUpdate): void {
    launch.apply(update);
    if (update.type === "events") this.emit("advanced");
    else this.regroup();
    if (update.type === "experimentPlanned") this.emit("planned", launch);
  }

  /** The store is read before the launch counts as ended, or its runs would vanish for a moment. */
  async end(launch: Launch, ending: Ending): Promise<void> {
    await launch.closeOpenRun(ending);
    await this.refresh();
    launch.end(ending);
    this.regroup();
  }

  /** Readings take turns, so that an older one never overwrites a newer one. */
  private inTurn(reading: () => Promise<void>): Promise<void> {
    this.reading = (this.reading ?? Promise.resolve()).then(reading, reading);
    return this.reading;
  }

  private async readIfChanged(): Promise<void> {
    if (this.stamp === undefined || this.stamp !== (await storeStamp(this.workspaces()))) await this.read();
  }

  private async read(): Promise<void> {
    this.stamp = await storeStamp(this.workspaces());
    const listings = await Promise.all(
      this.workspaces().map(async (workspace) => {
        const store = new RunStore(workspace);
        const { runs, damaged } = await store.list().catch((error: unknown) => ({
          runs: [],
          damaged: [{ message: toProblem(error).message, place: { file: store.folder } }],
        }));
        return { runs: runs.map((summary) => ({ workspace, summary })), damaged };
      }),
    );
    // A copied folder holds the same runs as its original, and an id must name one run.
    const runs = listings.flatMap(({ runs }) => runs);
    const stored = [...new Map(runs.map((run) => [run.summary.id, run])).values()];
    const damaged = listings.flatMap((listing) => listing.damaged);
    // While VS Code rebuilds a tree, a command from a row's menu arrives without its row. So no needless rebuilds.
    if (isDeepStrictEqual([stored, damaged], [this.stored, this.damaged])) return;
    [this.stored, this.damaged] = [stored, damaged];
    this.regroup();
  }

  private regroup(): void {
    this.groups = groupRuns(this.stored, this.launches);
    this.emit("changed");
  }
}
