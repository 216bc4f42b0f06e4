import type { Job, Run } from "../../src/runs/run";
import type { RunPart } from "../../src/runs/slice";
import { type Content, h } from "../dom/markup";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";

/** Links that take a job, or its query, as a run of its own. A report has nowhere to store one, so it has none. */
export function takeColumns(run: Run, { post }: PageContext): Column<Job>[] {
  if (run.jobs.size < 2 || document.querySelector("[data-offline]")) return [];
  const link = (text: string, label: string, part: RunPart, compare = false): Content => {
    const click = (): void => post({ type: "takePart", runId: run.id, part, compare });
    return h("button", { class: "link", title: label, "aria-label": label, on: { click } }, text);
  };
  const links = (noun: string, id: number, part: RunPart): Content =>
    h(
      "div",
      { class: "wraps" },
      link(`Show ${noun}`, `Show ${noun} ${id} as a run of its own`, part),
      link("Compare…", `Compare ${noun} ${id} with a job, a query or a run`, part, true),
    );
  const cell = ({ id, queryId }: Job): Content => [
    links("job", id, { jobIds: [id] }),
    queryId !== undefined && links("query", queryId, { queryIds: [queryId] }),
  ];
  return [
    {
      title: "On its own",
      hint: "A job or a query can be shown, compared and exported as a run.",
      actions: true,
      cell,
    },
  ];
}
