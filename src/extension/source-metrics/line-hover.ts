import { countOf, formatDuration } from "../../runs/format";
import type { LineMetrics, LineStep } from "../../runs/line-metrics";
import { sum } from "../../runs/statistics";
import { markdownText } from "../../runs/answers/table-text";

/** A loop has more steps than this, and then those of one name are added up. */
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
    groups.map(itemOf).join("\n"),
    "Time is summed over tasks, and leaves out the operators that feed these.",
  ].join("\n\n");
}

function itemOf(steps: readonly LineStep[]): string {
  const stages = new Set(steps.map(({ stageId }) => stageId)).size;
  const where = stages === 1 ? `stage ${steps[0]!.stageId}` : countOf(stages, "stage");
  const rows = countOf(sum(steps.map((step) => step.rows)), "row");
  const time = formatDuration(sum(steps.map(({ timeMs }) => timeMs)));
  return `- ${markdownText(steps[0]!.name)}, in ${where}: ${rows} · ${time}`;
}
