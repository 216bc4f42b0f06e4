import { EventEmitter } from "node:events";
import { rm } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import { writeName, writePin } from "../../experiments/store/run-marks";
import { RunStore } from "../../experiments/store/run-store";
import type { RunUpdate } from "../../protocol/driver-api";
import type { GridRow } from "../../protocol/panel-messages";
import type { Ending, RunEvent } from "../../runs/events";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import type { Launch } from "./launch";
import { NO_CONTENTS, readStores } from "./read-stores";
import { groupRuns, type RunGroup, withMarks } from "./run-group";
import { storeStamp } from "./store-stamp";

const POLL_MS = 1000;

interface Notices {
  /** Groups, rows, progress or damage have changed. */
  changed: [];
  /** A running execution has more events, and nothing else has changed. */
  advanced: [];
  planned: [Launch];
  ended: [Launch];
}

/** Every run that this window knows: those in the stores of its folders, and those that it is running. */
export class RunCatalogue extends EventEmitter<Notices> {
  groups: readonly RunGroup[] = [];
  private contents = NO_CONTENTS;
  private readonly launches: Launch[] = [];
  private reading?: Promise<void>;
  /** The stamp of the stores just before they were last read. */
  private stamp?: string;

  constructor(private readonly workspaces: () => readonly string[]) {
    super();
  }

  get damaged(): readonly Problem[] {
    return this.contents.damaged;
  }

  /** By the id of a run or a group, the names that the user has given. */
  get names(): ReadonlyMap<string, string> {
    return this.contents.marks.names;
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
      const doomed = new Set(runIds);
      for (const { id: groupId, rows, launch, workspace } of this.groups) {
        const store = new RunStore(workspace);
        const ids = rows.map(({ id }) => id).filter((id) => doomed.has(id));
        for (const id of ids) if (!launch?.unsaved.delete(id)) await store.delete(id);
        if (ids.length === rows.length && this.names.has(groupId)) await writeName(store.folder, groupId, "");
      }
    } finally {
      await this.refresh();
      // An unsaved run is in no store.
      this.regroup();
    }
  }

  /** `problem` is one of `damaged`. */
  async deleteDamaged({ place }: Problem): Promise<void> {
    if (place?.file.endsWith(".jsonl")) await rm(place.file, { force: true });
    await this.refresh();
  }

  /** `id` is the group's own, or that of one of its runs. */
  async rename({ workspace }: RunGroup, id: string, name: string): Promise<void> {
    await writeName(new RunStore(workspace).folder, id, name);
    await this.refresh();
  }

  async pin(runIds: readonly string[], pinned: boolean): Promise<void> {
    for (const id of runIds) {
      const group = this.find(id)?.group;
      if (group) await writePin(new RunStore(group.workspace).folder, id, pinned);
    }
    await this.refresh();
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
    this.emit("ended", launch);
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
    const contents = await readStores(this.workspaces());
    // While VS Code rebuilds a tree, a command from a row's menu arrives without its row. So no needless rebuilds.
    if (isDeepStrictEqual(contents, this.contents)) return;
    this.contents = contents;
    this.regroup();
  }

  private regroup(): void {
    const { runs, marks } = this.contents;
    this.groups = groupRuns(runs, this.launches).map((group) => withMarks(group, marks));
    this.emit("changed");
  }
}
