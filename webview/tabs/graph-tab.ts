import { countOf, formatDuration } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { formatShare } from "../../src/runs/stage-explanation";
import { slowestOperator, slowestStage, taskTime } from "../../src/runs/stage-time";
import { foldedStages } from "../dag/folded-stages";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { HINTS } from "../run/wording";
import "./graph-tab.css";

export function graphTab(run: Run, context: PageContext): Content {
  if (run.stages.size === 0 && run.status !== "running") {
    if (run.algorithm === "explain" && run.status === "succeeded")
      return h("p", { class: "empty" }, "Explain only plans a query. Run it to see its stages.");
    const reason =
      run.status === "succeeded"
        ? "This run started no job. Transformations are lazy: only an action, such as count or collect, starts one."
        : "The run ended before any job started.";
    return h("p", { class: "empty" }, reason);
  }
  return [h("p", { class: "lead" }, lead(run, context)), context.graphOf(run), foldedList(run, context)];
}

/** The way to the detail of a stage that has no box. */
function foldedList(run: Run, context: PageContext): Content {
  const ran = run.status === "running" ? [] : foldedStages(run).filter(({ tasks }) => tasks.size > 0);
  if (ran.length === 0) return undefined;
  return h(
    "details",
    { class: "folded-stages" },
    h("summary", {}, `${countOf(ran.length, "folded stage")} ran`),
    h(
      "p",
      {},
      ran.map((stage) => stageLink(run, stage, context)),
    ),
  );
}

export function graphLegend(): Markup {
  const item = (kind: string, text: string, title: string): Markup =>
    h("li", { title }, h("span", { class: `swatch swatch-${kind}` }), text);
  return h(
    "ul",
    { class: "legend" },
    item("shuffle", "Shuffle, thicker with more bytes", HINTS.shuffle),
    item("broadcast", "Broadcast", HINTS.broadcast),
    item("heat", "Time in an operator", "The run's slowest operator fills its row."),
    h("li", {}, "Blue file names and numbers open the source"),
    h("li", {}, "Click for detail, drag to pan, Ctrl+scroll to zoom"),
  );
}

/** Names the stage to look at first, which may be out of sight in a tall graph. */
function lead(run: Run, context: PageContext): Content {
  if (run.status === "running") {
    const phase = run.phases.findLast(({ endTime }) => endTime === undefined);
    return phase ? `Running: ${phase.name}` : "Running";
  }
  if (run.status !== "succeeded") {
    const last = [...run.stages.values()].find(
      ({ status, startTime }) => status === run.status && startTime !== undefined,
    );
    return last && h("span", {}, "The run stopped in ", stageLink(run, last, context), ".");
  }
  const slowest = slowestStage(run);
  if (!slowest) return undefined;
  const { stage, ms, share } = slowest;
  const culprit = slowestOperator(stage);
  return h(
    "span",
    {},
    stageLink(run, stage, context),
    ` took longest: ${formatDuration(ms)}`,
    context.runs.length === 1 && `, ${formatShare(share)} of all stage time`,
    culprit && culprit.ms > taskTime(stage).totalMs / 2 && `, mostly in ${culprit.operator.name}`,
    ".",
  );
}

function stageLink(run: Run, { id }: Stage, { change }: PageContext): Markup {
  const click = (): void => change({ selection: { kind: "stage", id, runId: run.id } });
  return h("button", { class: "link", on: { click } }, `Stage ${id}`);
}
