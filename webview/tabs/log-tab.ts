import type { LogLine } from "../../src/runs/events";
import { countOf } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { type Content, h } from "../dom/markup";
import { table } from "../dom/table";
import "./log-tab.css";

/** The table is drawn again with each batch of events, so it is kept short. */
const MOST_LINES = 1000;

export function logTab({ log }: Run): Content {
  if (log.length === 0) return h("p", { class: "empty" }, "No task printed anything.");
  const rest = log.length - MOST_LINES;
  return [
    table<LogLine>(
      "log",
      [
        { title: "Stage", numeric: true, cell: ({ stageId }) => String(stageId) },
        { title: "Partition", numeric: true, cell: ({ partition }) => String(partition) },
        { title: "Printed", cell: ({ text }) => h("code", {}, text) },
      ],
      log.slice(0, MOST_LINES),
    ),
    h(
      "p",
      { class: "note" },
      rest > 0 && `… and ${countOf(rest, "more line")}. `,
      'The "Shufflescope" output channel gets every line, and what a script prints outside its tasks.',
    ),
  ];
}
