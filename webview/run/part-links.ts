/** Links that open the detail of a stage, a shuffle or a broadcast, on whichever tab they stand. */
import { countOf } from "../../src/runs/format";
import type { Place } from "../../src/runs/problem";
import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";
import { placeLink } from "../dom/notice";
import type { PageContext } from "../page-context";
import { type Part, PLAN_TAB, samePart } from "../view-state";
import { lineOf } from "./wording";

export function partLink(run: Run, part: Part, label: Content, { change }: PageContext): Markup {
  const click = ({ currentTarget }: Event): void => {
    change({ selection: { ...part, runId: run.id } });
    // Once the pane is drawn, it may cover the link.
    requestAnimationFrame(() => (currentTarget as Element).scrollIntoView({ block: "nearest" }));
  };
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

/** The line of the program, if it is known. */
export function sourceLink(place: Place | undefined, context: PageContext): Markup | undefined {
  return place && placeLink(lineOf(place), context);
}

/** Opens a query under SQL plan. */
export function queryLink(
  run: Run,
  id: number | undefined,
  { view, change }: PageContext,
): Markup | undefined {
  if (id === undefined || !run.queries.some((query) => query.id === id)) return undefined;
  const click = (): void => change({ tab: PLAN_TAB, queries: { ...view.queries, [run.id]: id } });
  return h("button", { class: "link query-link", on: { click } }, `Query ${id}`);
}
