/** What differs between two runs: their totals, their stages pair by pair, and their plans. */
import type { PlanDiff } from "../../src/runs/compare/plan-diff";
import type { StagePairing } from "../../src/runs/compare/stage-pairs";
import { countOf } from "../../src/runs/format";
import { stageMs } from "../../src/runs/stages/stage-time";
import { figureColumn } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import { planLinesView } from "../dom/plan-lines";
import type { Column } from "../dom/table-model";
import type { PageContext } from "../page-context";
import { HINTS } from "../run/glossary";
import { stageLink, stageLinks } from "../run/part-links";
import { type ShownComparison, shownComparison } from "./findings";
import { letteredRows, type PairRow } from "./stage-marks";
import { totalsTable } from "./totals-table";

export function differencesTab(context: PageContext): Content {
  const comparison = shownComparison(context);
  if (!comparison?.work)
    return h("p", { class: "empty" }, "The differences are shown when both runs have ended.");
  const { pairing, plans } = comparison.work;
  return [
    h(
      "section",
      { class: "plan-diff", "data-plans": plans.kind },
      h("h3", {}, "Plans"),
      planDiff(plans, comparison),
    ),
    extraShuffles(pairing, comparison, context),
    totalsTable(comparison, context),
    pairTable(pairing, comparison, context),
  ];
}

function planDiff(diff: PlanDiff, { labels, runs }: ShownComparison): Content {
  const say = (text: string): Content => h("p", {}, text);
  if (runs.some(({ params }) => params.api === "rdd"))
    return say("An RDD program runs as written, so it has no plan to compare.");
  switch (diff.kind) {
    case "absent":
      return say(
        diff.sides.includes(true)
          ? `Only ${labels[diff.sides.indexOf(true)]!} has a query plan.`
          : "Neither run has a query plan.",
      );
    case "identical":
      return say("These plans are identical. However the two were written, the engine ran the same thing.");
    case "repeated":
      return say("These plans are identical, but one run ran some of them more often.");
    case "different":
      return [
        h(
          "p",
          { class: "note" },
          `− is only in ${labels[0]}, and + only in ${labels[1]}. A plan that recurs is shown once.`,
        ),
        planLinesView(diff.lines),
      ];
  }
}

/** In a long run their rows are pages away. */
function extraShuffles(
  pairing: StagePairing,
  { runs, labels }: ShownComparison,
  context: PageContext,
): Content {
  const lines = pairing.extraShuffles.flatMap((stages, side) => {
    if (stages.length === 0) return [];
    const ids = stages.map(({ id }) => id);
    const text = `${labels[side]!} has ${countOf(ids.length, "shuffle")} that the other has not, written by ${ids.length === 1 ? "stage" : "stages"} `;
    return h("p", {}, text, stageLinks(runs[side]!, ids, context), ".");
  });
  return lines.length > 0 && h("section", {}, h("h3", {}, "Extra shuffles"), lines);
}

function pairTable(pairing: StagePairing, { runs, labels }: ShownComparison, context: PageContext): Content {
  if (pairing.rows.length === 0) return undefined;
  const extra = new Set(pairing.extraShuffles.flat());
  const sideColumns = (side: 0 | 1): Column<PairRow>[] => [
    {
      title: labels[side],
      key: `stage-${side}`,
      value: ({ stages }) => stages[side]?.id,
      cell: ({ stages: { [side]: stage } }) =>
        stage && [
          stageLink(runs[side], stage.id, context),
          extra.has(stage) && h("span", { class: "extra-shuffle" }, " extra shuffle"),
        ],
    },
    {
      ...figureColumn<PairRow>("Time", "ms", ({ stages }) => stages[side] && stageMs(stages[side])),
      key: `time-${side}`,
    },
    {
      ...figureColumn<PairRow>(
        "Records shuffled",
        "count",
        ({ stages }) => stages[side]?.shuffle && stages[side].counters.shuffleWriteRecords,
        HINTS.shuffleWrite,
      ),
      key: `records-${side}`,
    },
  ];
  const work = ({ stages }: PairRow): string => {
    const { phase, work, purpose } = pairing.roles.get((stages[0] ?? stages[1])!)!;
    const steps = [...work, ...(purpose ? [`shuffle to ${purpose}`] : [])].join(", ");
    return [phase, steps].filter(Boolean).join(": ");
  };
  const columns: Column<PairRow>[] = [
    {
      title: "Pair",
      hint: "Stages are paired by the work that they do, and bear this letter in the DAG.",
      cell: ({ letter }) => letter ?? "–",
    },
    { title: "Work", cell: work },
    ...sideColumns(0),
    ...sideColumns(1),
  ];
  return pagedTable(
    {
      id: "stage-pairs",
      title: "Stages, paired",
      columns,
      rows: letteredRows(pairing, runs[0]),
      pageRows: 25,
    },
    context,
  );
}
