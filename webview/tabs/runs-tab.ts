import type { GridRow, PanelState } from "../../src/protocol/panel-messages";
import { formatNumber, formatValue } from "../../src/runs/format";
import type { Json } from "../../src/runs/json";
import { type Measure, WALL_TIME } from "../comparison/measures";
import { figureColumn, textColumn, withValues } from "../dom/columns";
import { icon } from "../dom/icons";
import { type Attributes, type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table-model";
import { gridChart } from "../grid/grid-chart";
import { gridMeasures } from "../grid/grid-measures";
import type { PageContext } from "../page-context";
import { statusMark } from "../run/status";
import { spreadOf } from "../run/wording";
import { button, checkbox } from "../toolkit";
import { GRAPH_TAB } from "../view-state";
import "./runs-tab.css";

/** The runs of the experiment: click one to show it, or tick two to compare them. */
export function runsTab(context: PageContext): Content {
  const { state, view, post, change } = context;
  const show = (shown: PanelState["shown"]): void => {
    post({ type: "show", shown });
    change({ tab: GRAPH_TAB, picked: [] });
  };
  const [first, second] = view.picked;
  const recorded = state.grid.flatMap(({ summary }) => summary ?? []);
  const measures = gridMeasures(recorded);
  const columns: Column<GridRow>[] = [
    { title: "", actions: true, cell: (row) => picker(row, context) },
    {
      title: "Run",
      cell: ({ id, label, summary }) => [
        h(
          "button",
          { class: "link", title: label, on: { click: () => show([id]) } },
          recorded.length === state.grid.length && label
            ? `Run ${state.grid.findIndex((row) => row.id === id) + 1}`
            : label || state.title,
        ),
        // In half a window the result, which says why, may be scrolled out of sight.
        summary?.status === "failed" && icon("failed"),
      ],
    },
    ...(recorded.length === state.grid.length ? (recorded[0]?.axes ?? []).map(axisColumn) : []),
    ...measureColumns(measures, state.grid),
    { title: "Result", cell: (row) => outcome(row, context), value: ({ summary }) => summary?.headline },
  ];
  const rowAttributes = ({ id }: GridRow): Attributes => ({
    key: id,
    "aria-current": state.shown.some((shownId) => shownId === id) && "true",
  });
  return [
    h(
      "div",
      { class: "runs-bar" },
      agreement(state),
      state.grid.length > 1 &&
        button("Compare the two ticked", () => show([first!, second!]), { disabled: second === undefined }),
    ),
    pagedTable({ id: "runs", columns, rows: state.grid, rowAttributes }, context),
    gridChart(recorded, measures, context),
  ];
}

function axisColumn(axis: string): Column<GridRow> {
  const value = ({ summary }: GridRow): Json | undefined => summary?.params[axis];
  return { title: axis, key: `axis ${axis}`, value, cell: (row) => formatValue(value(row)) };
}

/** The time with its spread, and then the chief costs and the answer's numbers, where they vary between the runs. */
function measureColumns(measures: readonly Measure[], rows: readonly GridRow[]): Column<GridRow>[] {
  const columnOf = ({ name, unit, hint, of, ofResult }: Measure): Column<GridRow> => {
    const value = ({ summary }: GridRow): number | undefined => summary && of(summary);
    const column = {
      ...figureColumn(name, unit, value, hint),
      key: `${ofResult ? "result" : "cost"} ${name}`,
    };
    return ofResult
      ? { ...column, cell: (row) => value(row) !== undefined && formatNumber(value(row)!) }
      : column;
  };
  const varies = ({ value }: Column<GridRow>): boolean => new Set(rows.map((row) => value!(row))).size > 1;
  const range = textColumn<GridRow>(
    "Range",
    ({ summary }) => summary && spreadOf(summary),
    "The fastest and the slowest repeat.",
  );
  const others = measures.filter((each) => each !== WALL_TIME && (each.prominent || each.ofResult));
  return [
    columnOf(WALL_TIME),
    ...withValues([range], rows).map(({ title, hint, cell }) => ({ title, hint, cell, numeric: true })),
    ...others.map(columnOf).filter(varies),
  ];
}

function picker({ id, label }: GridRow, { view: { picked }, change }: PageContext): Markup {
  const checked = picked.includes(id);
  return checkbox(`Compare ${label}`, { checked, disabled: !checked && picked.length === 2 }, (ticked) =>
    change({ picked: ticked ? [...picked, id] : picked.filter((other) => other !== id) }),
  );
}

function outcome({ id, summary }: GridRow, { state, runs }: PageContext): Content {
  if (summary?.headline !== undefined) {
    return h(
      "span",
      { class: "status", title: summary.headline },
      icon(summary.status),
      h("span", {}, summary.headline),
    );
  }
  const status = summary?.status ?? runs.find((run) => run?.id === id)?.status;
  if (status) return statusMark(status);
  return state.progress ? statusMark("pending") : h("span", { class: "muted" }, "Not run");
}

function agreement({ agree }: PanelState): Markup {
  const text = agree
    ? "Runs that asked the same question gave the same answer."
    : "Some runs asked the same question and gave different answers.";
  return h("p", { class: "status" }, agree !== undefined && [icon(agree ? "succeeded" : "failed"), text]);
}
