/** Two runs' totals: the chief ones in a row, and all of them in a table. */
import { formatRatio } from "../../src/runs/format";
import { type RunSummary, summarize } from "../../src/runs/summary";
import { FORMATS } from "../dom/columns";
import { figures } from "../dom/figures";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table-model";
import type { PageContext } from "../page-context";
import { spreadOf } from "../run/wording";
import type { ShownComparison } from "./findings";
import { type Measure, MEASURES, WALL_TIME } from "./measures";

const NO_RATIO = "–";

/** A figure that both runs have alike is given once, and one that neither has is left out. */
export function keyDifferences(comparison: ShownComparison): Markup {
  const summaries = comparison.runs.map(summarize);
  const shown = MEASURES.filter(({ prominent, of }) => prominent && summaries.some(of));
  return figures(
    shown.map((measure) => {
      const [left, right] = summaries.map((run) => textOf(measure, run));
      const smallerFirst = summaries.toSorted((a, b) => (measure.of(a) ?? 0) - (measure.of(b) ?? 0));
      const ratio = ratioOf(measure, smallerFirst, comparison);
      const aside = (text: string): Markup => h("span", { class: "muted against" }, text);
      return left === right
        ? { label: measure.name, hint: measure.hint, value: [left, aside(" each")] }
        : {
            label: ratio === NO_RATIO ? measure.name : `${measure.name} · ${ratio}`,
            hint: measure.hint,
            value: [left, aside(" vs "), right],
          };
    }),
  );
}

export function totalsTable(comparison: ShownComparison, context: PageContext): Content {
  const { runs, labels } = comparison;
  const summaries = runs.map(summarize);
  const side = (i: 0 | 1): Column<Measure> => ({
    title: labels[i],
    key: String(i),
    numeric: true,
    value: ({ of }) => of(summaries[i]!),
    cell: (measure) => {
      const spread = measure === WALL_TIME && spreadOf(runs[i]);
      return [textOf(measure, summaries[i]!), spread && h("div", { class: "note" }, spread)];
    },
  });
  const columns: Column<Measure>[] = [
    {
      title: "Total",
      cell: ({ name, hint }) => h("span", { title: hint }, name),
      value: ({ name, unit }) => (unit === "count" ? name : `${name} (${unit})`),
    },
    side(0),
    side(1),
    { title: "Right ÷ left", numeric: true, cell: (measure) => ratioOf(measure, summaries, comparison) },
  ];
  return [
    pagedTable(
      {
        id: "totals",
        className: "totals compared-totals",
        title: "Totals",
        columns,
        rows: MEASURES,
        fixedOrder: true,
      },
      context,
    ),
    h("p", { class: "note" }, caveat(summaries.filter(({ origin }) => origin).length)),
  ];
}

function textOf({ of, unit }: Measure, run: RunSummary): string {
  const value = of(run);
  return value !== undefined ? FORMATS[unit](value) : run.status === "running" ? "…" : "unknown";
}

function ratioOf(measure: Measure, summaries: readonly RunSummary[], { work }: ShownComparison): string {
  const [left, right] = summaries.map(measure.of);
  // The totals of an unfinished run are partial, and a ratio of them would mislead.
  if (!work?.timing || left === undefined || right === undefined) return NO_RATIO;
  if (measure === WALL_TIME && work.timing.verdict === "noise") return "within noise";
  return formatRatio(left, right);
}

function caveat(onSpark: number): string {
  if (onSpark === 2) return "Both runs are real Spark's.";
  return onSpark === 1
    ? "One run is real Spark's. Compare plan shapes and record counts: times and byte sizes belong to each engine."
    : "Plan shapes and record counts carry over to Spark. Times and byte sizes belong to this engine.";
}
