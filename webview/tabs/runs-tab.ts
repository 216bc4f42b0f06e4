import type { GridRow, PanelState } from "../../src/protocol/panel-messages";
import { formatBytes, formatDuration } from "../../src/runs/format";
import { icon } from "../dom/icons";
import { type Content, h, type Markup } from "../dom/markup";
import { type Column, table } from "../dom/table";
import type { PageContext } from "../page-context";
import { statusMark } from "../run/status";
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
  const columns: Column<GridRow>[] = [
    { title: "", cell: (row) => picker(row, context) },
    {
      title: "Run",
      cell: ({ id, label }) =>
        h("button", { class: "link", on: { click: () => show([id]) } }, label || state.title),
    },
    { title: "Result", cell: (row) => outcome(row, context) },
    {
      title: "Time",
      numeric: true,
      cell: ({ summary }) => summary?.wallMs !== undefined && formatDuration(summary.wallMs),
    },
    {
      title: "Shuffle",
      numeric: true,
      cell: ({ summary }) => summary && formatBytes(summary.totals.shuffleWriteBytes),
    },
  ];
  return [
    h(
      "div",
      { class: "runs-bar" },
      agreement(state),
      state.grid.length > 1 &&
        button("Compare the two ticked", () => show([first!, second!]), { disabled: second === undefined }),
    ),
    table("runs", columns, state.grid, ({ id }) => ({
      key: id,
      "aria-current": state.shown.some((shownId) => shownId === id) && "true",
    })),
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
    return h("span", { class: "status" }, icon(summary.status), summary.headline);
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
