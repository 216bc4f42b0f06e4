import type { Run } from "../../src/runs/run";
import { sum } from "../../src/runs/statistics";
import { phaseTimes } from "../../src/runs/summary";
import { figureColumn, shareColumn } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { adviceCards, adviceOf, withoutAdvice } from "../run/advice-cards";
import { HINTS } from "../run/glossary";
import { warningNotices } from "../run/notices";
import { foldPhases, type PhaseEntry } from "../run/phases";
import { inputsView } from "./inputs-view";
import "./summary-tab.css";
import { totalsList } from "./totals-list";

/** The share of the wall time, outside every phase, that is worth a row. */
const LEAST_REST = 0.02;

export function summaryTab(run: Run, context: PageContext): Content {
  const advice = adviceOf(run);
  const warnings = warningNotices([run], context);
  const section = (title: string, ...content: Content[]): Content =>
    h("section", {}, h("h3", {}, title), content);
  return [
    section("Advice", adviceCards(run, advice, context) || h("p", { class: "muted" }, withoutAdvice(run))),
    h("div", { class: "summary-columns" }, totalsList(run, context), phaseTable(run, context)),
    h("section", {}, inputsView(run, context)),
    warnings.length > 0 && section("Warnings", warnings),
  ];
}

function phaseTable(run: Run, context: PageContext): Content {
  const phases = foldPhases(phaseTimes(run));
  if (phases.length === 0) return undefined;
  const inPhases = sum(phases.map(({ ms }) => ms));
  const whole = run.endTime === undefined ? inPhases : run.endTime - run.startTime;
  const rest = { name: "outside these", ms: whole - inPhases };
  const rows = rest.ms > LEAST_REST * whole ? [...phases, rest] : phases;
  const columns: Column<PhaseEntry>[] = [
    {
      title: "Phase",
      hint: HINTS.phase,
      cell: ({ name, each }) => h("span", { title: each }, name),
      value: ({ name }) => name,
    },
    figureColumn("Time", "ms", ({ ms }) => ms),
    shareColumn("Of the wall time", ({ ms }) => (whole > 0 ? ms / whole : 0)),
  ];
  return pagedTable(
    { id: "phases", className: "phases listing", title: "Phases", columns, rows, pageRows: 20 },
    context,
  );
}
