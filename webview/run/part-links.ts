/** Links that open the detail of a stage, a shuffle or a broadcast, on whichever tab they stand. */
import { countOf } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { type Part, samePart } from "../view-state";

export function partLink(run: Run, part: Part, label: Content, { change }: PageContext): Markup {
  const click = (): void => change({ selection: { ...part, runId: run.id } });
  return h("button", { class: `link ${part.kind}-link`, on: { click } }, label);
}

export function stageLink(run: Run, id: number, context: PageContext, label = `Stage ${id}`): Markup {
  return partLink(run, { kind: "stage", id }, label, context);
}

/** The numbers of the first few stages, each a link. */
export function stageLinks(run: Run, ids: readonly number[], context: PageContext, most = 8): Content {
  return [
    ids.slice(0, most).map((id, index) => [index > 0 && ", ", stageLink(run, id, context, String(id))]),
    ids.length > most && h("span", { class: "muted" }, ` and ${countOf(ids.length - most, "other")}`),
  ];
}

export function isSelected(run: Run, part: Part, { view: { selection } }: PageContext): boolean {
  return selection?.runId === run.id && samePart(part, selection);
}
