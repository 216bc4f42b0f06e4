import { max, scaleSqrt } from "d3";
import type { ClassificationResult, Scores } from "../../src/runs/answers/classification";
import { countOf, formatCount, formatPercent } from "../../src/runs/format";
import { figureColumn, textColumn } from "../dom/columns";
import type { Figure } from "../dom/figures";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";

/** A matrix has the square of this many cells. */
const MOST_MATRIX_CLASSES = 50;
/** The strongest tint, in percent, under which the counts stay readable in every theme. */
const DEEPEST_TINT = 45;

type ScoreRow = Scores & { readonly label: string; readonly support: number; readonly average?: boolean };

/** The numbers of a result that `classFigures` shows. */
export const SHOWN_FIELDS = ["accuracy", "correct", "total", "trainingRows", "skippedRows"];

export function classTables(result: ClassificationResult, context: PageContext): Markup {
  return h(
    "div",
    { class: "result-tables" },
    h("section", {}, confusionMatrix(result, context)),
    h("section", {}, scoreTable(result, context)),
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

function confusionMatrix({ labels, confusion }: ClassificationResult, context: PageContext): Content {
  const title = "Confusion matrix";
  if (labels.length > MOST_MATRIX_CLASSES) {
    return [
      h("h3", {}, title),
      h("p", { class: "muted" }, `${formatCount(labels.length)} classes are too many for a matrix.`),
    ];
  }
  const tint = scaleSqrt([0, max(confusion.flat()) || 1], [0, DEEPEST_TINT]);
  const counts = labels.map((label, predicted): Column<number> => ({
    title: String(label),
    numeric: true,
    value: (actual) => confusion[actual]![predicted],
    cell: (actual) => {
      const count = confusion[actual]![predicted]!;
      const kind = count === 0 ? "muted" : predicted === actual ? "hit" : "miss";
      return h("div", { class: kind, style: { "--tint": `${tint(count)}%` } }, formatCount(count));
    },
  }));
  const actual: Column<number> = {
    title: "Actual ↓ Predicted →",
    heading: true,
    cell: (index) => String(labels[index]),
  };
  return pagedTable(
    { id: "confusion", title, columns: [actual, ...counts], rows: [...labels.keys()], fixedOrder: true },
    context,
  );
}

function scoreTable({ perClass, macro, total }: ClassificationResult, context: PageContext): Markup {
  const score = (title: string, name: keyof Scores, hint: string): Column<ScoreRow> => ({
    title,
    hint,
    numeric: true,
    cell: (row) => row[name].toFixed(3),
    value: (row) => row[name],
  });
  const columns: Column<ScoreRow>[] = [
    textColumn("Class", ({ label }) => label),
    score("Precision", "precision", "Of the rows predicted as this class, the part that are."),
    score("Recall", "recall", "Of the rows of this class, the part that were found."),
    score("F1", "f1", "The harmonic mean of precision and recall."),
    figureColumn("Test rows", "count", ({ support }) => support),
  ];
  const rows = [
    ...perClass.map((row) => ({ ...row, label: String(row.label) })),
    { ...macro, label: "Macro average", support: total, average: true },
  ];
  return pagedTable<ScoreRow>(
    {
      id: "scores",
      title: "Scores by class",
      columns,
      rows,
      rowAttributes: ({ average }) => ({ class: average && "average" }),
    },
    context,
  );
}
