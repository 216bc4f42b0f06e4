import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { RunStore } from "../../experiments/store/run-store";
import type { PanelState, ToPanel } from "../../protocol/panel-messages";
import type { RunEvent } from "../../runs/events";
import { type Place, type Problem, toProblem } from "../../runs/problem";
import type { RunSummary } from "../../runs/summary";
import { relativeLines } from "../model/event-lines";
import { GroupAgreement } from "../model/group-agreement";
import { relativeEvent, relativeProblem } from "../model/relative-paths";
import type { RunCatalogue } from "../model/run-catalogue";
import type { RunGroup } from "../model/run-group";
import { type Shown, shownRuns, type Subject } from "./panel-subject";

const REPEATS_DIFFER: Problem = {
  message:
    "The repeats of one run gave different answers, and only the median repeat's is shown. Does the experiment use Math.random, the clock, or a variable that outlives a repeat?",
};

/** A stored run of more tasks is left to the page to parse. */
const MOST_CHECKED_TASKS = 1000;

/** What the page holds of a run: the start of a live execution, or a recorded state, or why it has neither. */
interface Delivery {
  readonly live?: readonly RunEvent[];
  readonly count?: number;
  readonly summary?: RunSummary;
  readonly problem?: Problem;
}

/** Keeps a page in step with the catalogue, by sending it only what it does not have yet. */
export class PanelPresenter {
  private subject?: Subject;
  private state?: PanelState;
  private group?: RunGroup;
  private readonly deliveries = new Map<string, Delivery>();
  private readonly agreement = new GroupAgreement();
  private turn: Promise<void> = Promise.resolve();
  private waiting = false;
  private isPageLoading = false;
  /** Long runs that the page could not read. */
  private readonly doubted = new Set<string>();

  constructor(
    private readonly catalogue: RunCatalogue,
    private readonly post: (message: ToPanel) => void,
  ) {}

  present(subject: Subject): Promise<void> {
    this.subject = subject;
    return this.sync();
  }

  /** Holds events back until `resend`, which would send them all again. */
  awaitPage(): void {
    this.isPageLoading = true;
  }

  /** Reads a run here after all, to say what is wrong with it. */
  check(runId: string): Promise<void> {
    this.doubted.add(runId);
    this.deliveries.delete(runId);
    return this.sync();
  }

  /** For a page that has just loaded. */
  resend(): Promise<void> {
    this.turn = this.turn.then(() => {
      this.isPageLoading = false;
      this.state = undefined;
      this.deliveries.clear();
    });
    this.waiting = false;
    return this.sync();
  }

  /** Passes take turns, as one may wait for the disk. All calls during a pass share the next one. */
  sync(): Promise<void> {
    if (!this.waiting) {
      this.waiting = true;
      this.turn = this.turn.then(() => {
        this.waiting = false;
        return this.pass();
      });
    }
    return this.turn;
  }

  /** What the page was last told to show, and the folder that stores it. */
  get onShow(): { readonly state?: PanelState; readonly workspace?: string } {
    return { state: this.state, workspace: this.group?.workspace };
  }

  cancel(): void {
    this.group?.launch?.cancel();
  }

  /** Undoes the shortening of a place that the page was sent. */
  locate(place: Place): Place {
    return { ...place, file: resolve(this.group?.workspace ?? "", place.file) };
  }

  private async pass(): Promise<void> {
    if (!this.subject) return;
    const shown = shownRuns(this.subject, this.catalogue);
    const group = this.catalogue.find(shown[0])?.group;
    this.group = group;
    for (const id of this.deliveries.keys()) {
      if (!shown.includes(id) || !this.catalogue.find(id)) this.deliveries.delete(id);
    }
    const news = this.isPageLoading ? [] : await Promise.all(shown.map((id) => this.undelivered(id)));
    const state = group ? await this.stateOf(group, shown) : this.emptyState(this.subject, shown);
    if (!isDeepStrictEqual(state, this.state)) this.post({ type: "state", state });
    this.state = state;
    for (const message of news) if (message) this.post(message);
  }

  private async undelivered(id: string): Promise<ToPanel | undefined> {
    const found = this.catalogue.find(id);
    const { workspace = "" } = this.group ?? {};
    const messageOf = (events: readonly RunEvent[]): ToPanel | undefined =>
      events.length > 0
        ? { type: "events", runId: id, events: events.map((event) => relativeEvent(event, workspace)) }
        : undefined;
    const delivered = this.deliveries.get(id);
    const live = found?.group.launch?.executing.get(id);
    if (live) {
      this.deliveries.set(id, { live, count: live.length });
      return messageOf(live.slice(delivered?.live === live ? delivered.count : 0));
    }
    const summary = found?.row.summary;
    if (!summary || isDeepStrictEqual(summary, delivered?.summary)) return undefined;
    this.deliveries.set(id, { summary });
    if (
      summary.totals.tasks > MOST_CHECKED_TASKS &&
      !this.doubted.has(id) &&
      !found.group.launch?.unsaved.has(id)
    ) {
      try {
        const { lines, count } = await new RunStore(found.group.workspace).loadLines(id);
        return { type: "eventLines", runId: id, lines: relativeLines(lines, workspace), count };
      } catch {
        // The reading below names the fault.
      }
    }
    return this.catalogue.events(id).then(messageOf, (error: unknown) => {
      this.deliveries.set(id, { summary, problem: toProblem(error) });
      return undefined;
    });
  }

  private async stateOf(group: RunGroup, shown: Shown): Promise<PanelState> {
    const { launch, rows, workspace } = group;
    const found = shown.flatMap((id) => this.catalogue.find(id) ?? []);
    const names = new Set(found.map(({ row, group }) => (row.renamed ? row.label : group.name)));
    const unreadable = shown.map((id) => this.deliveries.get(id)?.problem).find(Boolean);
    const failure = launch?.ending?.status === "failed" ? launch.ending.problem : undefined;
    const agree = group.running ? undefined : await this.agreement.of(group);
    const repeatsDiffer = launch?.ending?.agree === false && agree !== false;
    const problem = unreadable ?? failure ?? (repeatsDiffer ? REPEATS_DIFFER : undefined);
    return {
      title: [...names].join(" vs "),
      shown,
      firstTab: firstTabOf(group),
      grid: rows,
      agree: repeatsDiffer ? undefined : agree,
      progress: group.running ? launch?.progress : undefined,
      problem: problem && relativeProblem(problem, workspace),
    };
  }

  private emptyState(subject: Subject, shown: Shown): PanelState {
    const launch = subject.kind === "following" ? subject.launch : undefined;
    const state = { title: launch?.name ?? "Shufflescope", shown, grid: [] };
    if (launch?.ending?.status === "failed") return { ...state, problem: launch.ending.problem };
    const neverRan = launch && !launch.rows.some(({ id, summary }) => summary && shown.includes(id));
    const message = neverRan ? "This run was cancelled before it started." : "This run is no longer stored.";
    return { ...state, problem: { message } };
  }
}

function firstTabOf({ launch, rows }: RunGroup): PanelState["firstTab"] {
  const source = launch?.order.source;
  if (source?.kind === "statement") return source.explain ? "plan" : "result";
  return rows[0]?.summary?.algorithm === "explain" ? "plan" : undefined;
}
