import type { PlanLine } from "../../src/runs/plans/plan-changes";
import { h, type Markup } from "./markup";
import "./plan-lines.css";

const MARKS: Readonly<Record<PlanLine["kind"], string>> = { same: " ", gap: " ", added: "+", removed: "−" };

/** The lines of a plan that went and came, with the changed words marked. */
export function planLinesView(lines: readonly PlanLine[]): Markup {
  const rows = lines.map(({ kind, text, pieces }) => {
    const operator = text.replace(/^[ :+-]*/, "");
    const branches = text.slice(0, text.length - operator.length);
    const marked = pieces?.map((piece, i) => (i % 2 ? h("mark", {}, piece) : piece)) ?? operator;
    return h("span", { class: kind }, h("span", {}, `${MARKS[kind]} ${branches}`), h("span", {}, marked));
  });
  return h("pre", { class: "plan-change" }, rows);
}
