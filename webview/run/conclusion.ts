import { conclusionsOf } from "../../src/runs/answers/conclusions";
import { icon } from "../dom/icons";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { button } from "../toolkit";
import "./conclusion.css";

/** What a lab's variants showed together, and the way to set apart those that had one plan. */
export function conclusionNotices({ runs, post }: PageContext): Content {
  return conclusionsOf(runs).map(({ text, rerun }) => {
    const run = runs.find((each) => each?.conclusion?.text === text)!;
    const again =
      rerun &&
      run.entry &&
      button(rerun.label, () => post({ type: "rerun", runId: run.id, params: rerun.params }));
    return h(
      "div",
      { class: "notice conclusion", role: "status" },
      icon("info"),
      h("p", {}, again, text, rerun && ` ${rerun.reason}`),
    );
  });
}
