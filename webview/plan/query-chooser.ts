import { greatest } from "d3";
import { formatCount, formatDuration } from "../../src/runs/format";
import type { QueryInfo } from "../../src/runs/query";
import { queryFamilies, type QueryFamily } from "../../src/runs/plans/query-families";
import type { Run } from "../../src/runs/run";
import { choice } from "../dom/choice";
import type { Content } from "../dom/markup";
import type { PageContext } from "../page-context";
import type { ViewState } from "../view-state";
import { stepping } from "./stepping";

const LONGEST_DESCRIPTION = 60;

/** The user's choice, or else the query that took longest. While the run goes on, its first, which stays put. */
export function shownQuery(run: Run, { queries }: ViewState): QueryInfo | undefined {
  const chosen = run.queries.findLast(({ id }) => id === queries?.[run.id]);
  if (chosen || run.status === "running") return chosen ?? run.queries[0];
  return greatest(queryFamilies(run), ({ ms }) => ms)?.queries[0];
}

export function queryChooser(run: Run, shown: QueryInfo, { view, change }: PageContext): Content {
  if (run.queries.length === 1) return undefined;
  const families = queryFamilies(run);
  const labels = families.map((family) => labelOf(family, run));
  const index = families.findIndex(({ queries }) => queries.includes(shown));
  const { queries } = families[index]!;
  const at = queries.indexOf(shown);
  const show = ({ id }: QueryInfo): void =>
    change({ queries: { ...view.queries, [run.id]: id }, optimizerStep: undefined });
  return [
    choice("Query", labels, labels[index]!, (label) => show(families[labels.indexOf(label)]!.queries[0]!)),
    queries.length > 1 &&
      stepping(
        "repeat",
        `Repeat ${at + 1} of ${formatCount(queries.length)}: query ${shown.id}`,
        at,
        queries.length,
        (to) => show(queries[to]!),
      ),
  ];
}

/** `3 · iteration 1 · HashAggregate × 50 · 1.20 s`. A live run has no figures here: each change would close the list. */
function labelOf({ queries, ms }: QueryFamily, { status }: Run): string {
  const { id, phase, description, nodes } = queries[0]!;
  const what = description?.replace(/\s+/g, " ").trim().slice(0, LONGEST_DESCRIPTION) || nodes?.[0]?.name;
  const isRepeated = queries.length > 1;
  const figures =
    status === "running"
      ? []
      : [isRepeated && `× ${formatCount(queries.length)}`, ms > 0 && formatDuration(ms)];
  return [String(id), isRepeated ? phase?.replace(/ \d+$/, "") : phase, what, ...figures]
    .filter(Boolean)
    .join(" · ");
}
