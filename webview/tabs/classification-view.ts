import { max, scaleSqrt } from "d3";
import type { ClassificationResult, Scores } from "../../src/runs/classification";
import { countOf, formatCount, formatPercent } from "../../src/runs/format";
import type { Figure } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import { type Column, table } from "../dom/table";

/** A matrix has the square of this many cells. */
const MOST_MATRIX_CLASSES = 50;
/** The strongest tint, in percent, under which the counts stay readable in every theme. */
const DEEPEST_TINT = 45;

type ScoreRow = Scores & { readonly label: string; readonly support: number; readonly average?: boolean };

/** The numbers of a result that `classFigures` shows. */
export const SHOWN_FIELDS = ["accuracy", "correct", "total", "trainingRows", "skippedRows"];

export function classTables(result: ClassificationResult): Markup {
  return h(
    "div",
    { class: "result-tables" },
    h("section", {}, h("h3", {}, "Confusion matrix"), confusionMatrix(result)),
    h("section", {}, h("h3", {}, "Scores by class"), scoreTable(result)),
  );
}

export function classFigures(result: ClassificationResult): Figure[] {
  const { accuracy, correct, total, baseline, trainingRows, skippedRows } = result;
  const points = (accuracy - baseline.accuracy) * 100;
  return [
    {
      label: "Accuracy",
      value: formatPercent(accuracy),
      note: `${formatCount(correct)} of ${countOf(total, "test row")}`,
    },
    {
      label: "Baseline",
      value: formatPercent(baseline.accuracy),
      note: `always answering ${String(baseline.label)}`,
      hint: "What always answering the commonest training class would score.",
    },
    {
      label: "Against baseline",
      value: `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(2)}`,
      note: "percentage points",
    },
    {
      label: "Training rows",
      value: formatCount(trainingRows),
      note: skippedRows > 0 ? `${countOf(skippedRows, "row")} left out for missing values` : undefined,
    },
  ];
}

function confusionMatrix({ labels, confusion }: ClassificationResult): Markup {
  if (labels.length > MOST_MATRIX_CLASSES) {
    return h("p", { class: "muted" }, `${formatCount(labels.length)} classes are too many for a matrix.`);
  }
  const tint = scaleSqrt([0, max(confusion.flat()) || 1], [0, DEEPEST_TINT]);
  const cell = (count: number, hit: boolean): Markup =>
    h(
      "td",
      { class: count === 0 ? "muted" : hit ? "hit" : "miss", style: { "--tint": `${tint(count)}%` } },
      formatCount(count),
    );
  const titles = labels.map((label) => h("th", { scope: "col" }, String(label)));
  const rows = confusion.map((counts, actual) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, String(labels[actual])),
      counts.map((count, predicted) => cell(count, predicted === actual)),
    ),
  );
  const head = h("thead", {}, h("tr", {}, h("th", {}, "Actual ↓ Predicted →"), titles));
  return h("div", { class: "table-scroll" }, h("table", { class: "confusion" }, head, h("tbody", {}, rows)));
}

function scoreTable({ perClass, macro, total }: ClassificationResult): Markup {
  const score = (title: string, name: keyof Scores, hint: string): Column<ScoreRow> => ({
    title,
    hint,
    numeric: true,
    cell: (row) => row[name].toFixed(3),
  });
  return table<ScoreRow>(
    "scores",
    [
      { title: "Class", cell: ({ label }) => label },
      score("Precision", "precision", "Of the rows predicted as this class, the part that are."),
      score("Recall", "recall", "Of the rows of this class, the part that were found."),
      score("F1", "f1", "The harmonic mean of precision and recall."),
      { title: "Test rows", numeric: true, cell: ({ support }) => formatCount(support) },
    ],
    [
      ...perClass.map((row) => ({ ...row, label: String(row.label) })),
      { ...macro, label: "Macro average", support: total, average: true },
    ],
    ({ average }) => ({ class: average && "average" }),
  );
}
