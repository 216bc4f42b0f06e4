import type { PanelState } from "../../src/protocol/panel-messages";
import type { ReportData } from "../../src/protocol/report-data";
import type { Place } from "../../src/runs/problem";
import { choice } from "../dom/choice";
import { type Content, h, type Markup } from "../dom/markup";
import { experimentWith } from "./report-host";
import { THEMES } from "./themes";

type Entry = readonly [value: string, text: string];

export interface BarContext {
  readonly data: ReportData;
  readonly shown: PanelState["shown"];
  /** The source link that was clicked last. */
  readonly place?: Place;
  readonly show: (shown: PanelState["shown"]) => void;
  readonly pickTheme: (id: string) => void;
  readonly dismiss: () => void;
}

/** What the editor offers around the panel: the choice of runs, and of a theme. */
export function reportBar({ data, shown, place, show, pickTheme, dismiss }: BarContext): Content {
  const { experiments } = data;
  const [left, right] = shown;
  const current = experiments.indexOf(experimentWith(data, left));
  const names = experiments.map(({ name }, index): Entry => [String(index), name]);
  const others = experiments.flatMap(({ name, grid }) =>
    grid.flatMap(({ id, label }): Entry[] =>
      id === left ? [] : [[id, label ? `${name} · ${label}` : name]],
    ),
  );
  const themes = THEMES.map(({ id, title }): Entry => [id, title]);
  const pickRun = (id: string): void => show(id ? [left, id] : [left]);
  return [
    h("strong", { title: data.title }, data.title),
    names.length > 1 &&
      choice("Experiment", names, String(current), (index) => show(experiments[Number(index)]!.shown)),
    others.length > 0 && choice("Compare with", [["", "Nothing"], ...others], right ?? "", pickRun),
    choice("Theme", [["", "System"], ...themes], "", pickTheme),
    place && placeNote(place, dismiss),
  ];
}

function placeNote({ file, line }: Place, dismiss: () => void): Markup {
  return h(
    "p",
    { class: "place-note", role: "status" },
    h(
      "span",
      {},
      h("code", {}, line ? `${file}:${line}` : file),
      " opens in the editor. A report holds no source files.",
    ),
    h("button", { class: "link", on: { click: dismiss } }, "Close"),
  );
}
