import { formatCount, formatDuration, formatShare } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { slowestOperator, stageMs, taskTime } from "../../src/runs/stages/stage-time";
import { sum } from "../../src/runs/statistics";
import { graphOf } from "../dag/graph";
import { hottestNode, MEASURES, tellingMember } from "../dag/measures";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { adviceHint } from "../run/advice-cards";
import { HINTS } from "../run/glossary";
import { stageLink } from "../run/part-links";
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
  const pointers = [h("p", { class: "lead" }, lead(run, context)), adviceHint(run, context)];
  return [h("div", { class: "pointers" }, pointers), context.graphOf(run)];
}

export function graphLegend(): Markup {
  const item = (kind: string, text: string, title: string): Markup =>
    h("li", { title }, h("span", { class: `swatch swatch-${kind}` }), text);
  return h(
    "ul",
    { class: "legend" },
    item("shuffle", "Shuffle, thicker with more bytes", HINTS.shuffle),
    item("broadcast", "Broadcast", HINTS.broadcast),
    item("heat", "An operator's time or rows", "The operator that has most in the run fills its row."),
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
    return last && h("span", {}, "The run stopped in ", stageLink(run, last.id, context), ".");
  }
  const node = hottestNode(run, graphOf(run, context.view.openLoops?.[run.id]), MEASURES.time);
  if (!node) return undefined;
  const { stage, step, members } = node;
  const ms = stageMs(stage)!;
  const share = ms / sum([...run.stages.values()].map((each) => stageMs(each) ?? 0));
  const culprit = slowestOperator(stage);
  const name = step === undefined ? undefined : `Step ${step + 1} of the loop`;
  return h(
    "span",
    {},
    stageLink(run, tellingMember(run, node, MEASURES.time).id, context, name),
    ` took longest: ${formatDuration(ms)}`,
    name && ` in ${formatCount(members.length)} rounds`,
    context.runs.length === 1 && [
      `, ${formatShare(share)} of all stage time`,
      culprit && culprit.ms > taskTime(stage).totalMs / 2 && `, mostly in ${culprit.operator.name}`,
    ],
    ".",
  );
}
