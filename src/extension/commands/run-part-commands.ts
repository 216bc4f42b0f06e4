import * as vscode from "vscode";
import { RunStore } from "../../experiments/store/run-store";
import type { RunEvent } from "../../runs/events";
import { countOf, formatDuration } from "../../runs/format";
import { runFromEvents } from "../../runs/reducer";
import type { Run } from "../../runs/run";
import { type RunPart, sliceRun } from "../../runs/slice";
import type { RunCatalogue } from "../model/run-catalogue";
import type { RunPanel } from "../panel/run-panel";
import { runIdsOf } from "../runs-view/run-node";
import { pickRun } from "./run-picker";

type Item = vscode.QuickPickItem & { readonly part?: RunPart };

const WHOLE: Item = { label: "The whole run" };
const SEVERAL: Item = {
  label: "Several jobs or queries…",
  description: "such as those of one notebook cell",
};

/** The commands that take jobs or queries as a run of their own. They get a run and a part, or ask for them. */
export class RunPartCommands {
  constructor(
    private readonly catalogue: RunCatalogue,
    private readonly panel: RunPanel,
  ) {}

  async show([run, part]: readonly unknown[]): Promise<void> {
    const id = await this.take("Show Job or Query as a Run", "", run, part);
    if (id !== undefined) this.panel.show([id]);
  }

  async compare([run, part]: readonly unknown[]): Promise<void> {
    const title = "Compare Jobs or Queries";
    const left = await this.take(title, " to compare", run, part);
    const right = left && (await this.take(title, " to compare it with"));
    if (left && right) this.panel.show(left === right ? [left] : [left, right]);
  }

  /** Stores the part, and gives its id. */
  private async take(
    title: string,
    purpose: string,
    given?: unknown,
    known?: unknown,
  ): Promise<string | undefined> {
    await this.catalogue.refresh();
    const [
      runId = await pickRun(this.catalogue, title, `Choose the run that has the job or query${purpose}`),
    ] = runIdsOf([given]);
    if (runId === undefined) return undefined;
    const group = this.catalogue.find(runId)?.group;
    const live: readonly RunEvent[] | undefined = group?.launch?.executing.get(runId);
    const events = live ?? (await this.catalogue.events(runId));
    const placeHolder = `Choose the job or query${purpose}`;
    // From the Runs view, the second argument is the selection.
    const isPart = typeof known === "object" && known !== null && !Array.isArray(known);
    const chosen = isPart ? { part: known } : await pickPart(runFromEvents(events), { title, placeHolder });
    if (!chosen?.part) return chosen && runId;
    const { id } = await new RunStore(group!.workspace).save(sliceRun(events, chosen.part));
    await this.catalogue.refresh();
    return id;
  }
}

async function pickPart(run: Run, texts: vscode.QuickPickOptions): Promise<{ part?: RunPart } | undefined> {
  const options = { ...texts, matchOnDescription: true };
  const items = partItems(run);
  const one = await vscode.window.showQuickPick([WHOLE, SEVERAL, ...items], options);
  if (one !== SEVERAL) return one;
  const many = await vscode.window.showQuickPick(items, { ...options, canPickMany: true });
  if (!many?.length) return undefined;
  const jobIds = many.flatMap(({ part }) => part?.jobIds ?? []);
  return { part: { jobIds, queryIds: many.flatMap(({ part }) => part?.queryIds ?? []) } };
}

/** In order of time, each query before its jobs. Queries that ran no job come last. */
function partItems({ jobs, queries }: Run): Item[] {
  const all = [...jobs.values()];
  const waiting = new Map(queries.map((query) => [query.id, query]));
  const queryItem = (id = NaN): Item[] => {
    const query = waiting.get(id);
    if (!query || !waiting.delete(id)) return [];
    const count = countOf(all.filter(({ queryId }) => queryId === id).length, "job");
    const description = [query.description ?? query.phase, count].filter(Boolean).join(" · ");
    return [{ label: `Query ${id}`, description, part: { queryIds: [id] } }];
  };
  const items = all.flatMap(({ id, name, queryId, status, startTime, endTime }) => {
    const outcome = status === "succeeded" ? formatDuration(endTime! - startTime) : status;
    const description = [name, outcome, ...(queryId === undefined ? [] : [`of query ${queryId}`])].join(
      " · ",
    );
    return [...queryItem(queryId), { label: `Job ${id}`, description, part: { jobIds: [id] } }];
  });
  return [...items, ...[...waiting.keys()].flatMap(queryItem)];
}
