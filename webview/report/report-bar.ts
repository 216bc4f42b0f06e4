import type { PanelState } from "../../src/protocol/panel-messages";
import type { ReportData } from "../../src/protocol/report-data";
import type { Place } from "../../src/runs/problem";
import { type Content, h, type Markup } from "../dom/markup";
import { experimentWith } from "./report-host";
import { THEMES } from "./themes";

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
  const current = experimentWith(data, left);
  const others = experiments.flatMap(({ name, grid }) =>
    grid
      .filter(({ id }) => id !== left)
      .map(({ id, label }) => option(id, [name, label].filter(Boolean).join(" · "), id === right)),
  );
  const names = experiments.map((each, index) => option(String(index), each.name, each === current));
  const themes = [option("", "System"), ...THEMES.map(({ id, title }) => option(id, title))];
  return [
    h("strong", { title: data.title }, data.title),
    names.length > 1 && choice("Experiment", left, names, (index) => show(experiments[Number(index)]!.shown)),
    others.length > 0 &&
      choice("Compare with", shown.join(), [option("", "Nothing"), ...others], (id) =>
        show(id ? [left, id] : [left]),
      ),
    choice("Theme", "", themes, pickTheme),
    place && placeNote(place, dismiss),
  ];
}

/** A new `key` makes the list anew, since `selected` only sets what a list starts with. */
function choice(label: string, key: string, options: Markup[], pick: (value: string) => void): Markup {
  const change = (event: Event): void => pick((event.target as HTMLSelectElement).value);
  return h("label", {}, label, h("select", { key, "aria-label": label, on: { change } }, options));
}

function option(value: string, text: string, selected = false): Markup {
  return h("option", { value, selected }, text);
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
