import { countOf, formatCount, formatDuration } from "../../runs/format";
import type { LineMetrics, LineStep } from "../../runs/line-metrics";
import { sum } from "../../runs/statistics";
import { markdownText, toMarkdown } from "../../runs/table-text";

const COLUMNS = [
  { title: "Operator" },
  { title: "Stage" },
  { title: "Rows", numeric: true },
  { title: "Time", numeric: true },
];
/** A loop has more steps than this, and then those of one name share a row. */
const MOST_STEPS = 8;

/** Markdown that lists a line's operators, and links to the run. */
export function lineHover(title: string, runId: string, { steps }: LineMetrics): string {
  const names = [...new Set(steps.map(({ name }) => name))];
  const groups =
    steps.length > MOST_STEPS
      ? names.map((name) => steps.filter((step) => step.name === name))
      : steps.map((step) => [step]);
  const link = `command:shufflescope.showRun?${encodeURIComponent(JSON.stringify([runId]))}`;
  return [
    `**${markdownText(title.replace(/\s+/g, " "))}** · [Show run](${link})`,
    toMarkdown({ columns: COLUMNS, rows: groups.map(rowOf) }),
    "Time is summed over tasks, and leaves out the operators that feed these.",
  ].join("\n\n");
}

function rowOf(steps: readonly LineStep[]): string[] {
  const stages = new Set(steps.map(({ stageId }) => stageId)).size;
  return [
    steps[0]!.name,
    stages === 1 ? String(steps[0]!.stageId) : countOf(stages, "stage"),
    formatCount(sum(steps.map(({ rows }) => rows))),
    formatDuration(sum(steps.map(({ timeMs }) => timeMs))),
  ];
}
