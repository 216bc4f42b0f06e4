import type { RunUpdate } from "../protocol/driver-api";
import { describeLoss, describeSurvey } from "../runs/format";
import type { Problem } from "../runs/problem";
import { applyEvent } from "../runs/reducer";
import type { Run } from "../runs/run";
import { showProblem } from "./terminal";

/** A status line on a terminal, and each distinct warning once, wherever the stream goes. */
export class Progress {
  private plan: (RunUpdate & { type: "experimentPlanned" }) | undefined;
  private heading = "";
  private run: Run | undefined;
  private readonly warned = new Set<string>();

  constructor(private readonly stream: NodeJS.WriteStream) {}

  readonly update = (update: RunUpdate): void => {
    switch (update.type) {
      case "experimentPlanned":
        this.plan = update;
        break;
      case "executionStarted": {
        const { name, runs, executions } = this.plan!;
        const label = runs.find(({ id }) => id === update.runId)!.label;
        this.heading = `[${update.index + 1}/${executions}] ${name} ${label}${update.round === 0 ? " (warm-up)" : ""}`;
        this.draw(this.heading);
        break;
      }
      case "events":
        for (const event of update.events) {
          this.run = applyEvent(this.run, event);
          if (event.type === "logged")
            this.say(`[stage ${event.line.stageId}, partition ${event.line.partition}] ${event.line.text}`);
          if (event.type === "executorLost") this.say(describeLoss(event.loss));
          if (event.type === "surveyAdvanced") this.draw(`${this.heading}: ${describeSurvey(event.survey)}`);
          if (event.type !== "taskEnded" && event.type !== "stageSubmitted") continue;
          const { id, succeededTasks, taskCount } = this.run.stages.get(event.stageId)!;
          this.draw(`${this.heading}: stage ${id}, ${succeededTasks}/${taskCount} tasks`);
        }
        break;
      case "runRecorded":
        // A failure gets one message, with nothing before it.
        if (update.summary.status !== "succeeded") break;
        for (const warning of this.run?.warnings ?? []) this.warn(warning);
        // Reading Spark's log, after the run, can add more.
        for (const event of update.events) if (event.type === "warning") this.warn(event.problem);
        if (update.storeProblem) this.warn(update.storeProblem);
        break;
    }
  };

  clear(): void {
    this.draw("");
  }

  private warn(problem: Problem): void {
    const line = `warning: ${showProblem(problem)}`;
    if (!this.warned.has(line)) this.say(line);
    this.warned.add(line);
  }

  private say(line: string): void {
    this.clear();
    this.stream.write(`${line}\n`);
  }

  private draw(line: string): void {
    if (!this.stream.isTTY) return;
    this.stream.cursorTo(0);
    this.stream.write(line.slice(0, (this.stream.columns || 80) - 1));
    this.stream.clearLine(1);
  }
}
