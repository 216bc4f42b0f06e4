import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";
import { placeLink } from "../dom/notice";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { foldedText } from "../run/problem-column";
import "./environment-tab.css";

type Setting = readonly [name: string, value: string];

const COLUMNS: readonly Column<Setting>[] = [
  { title: "Name", cell: ([name]) => name, value: ([name]) => name },
  { title: "Value", cell: ([, value]) => h("code", {}, foldedText(value)), value: ([, value]) => value },
];

/** One filter serves both of two runs. */
export function environmentFilter({ view, change }: PageContext): Markup {
  const label = "Filter by name or value";
  return h("input", {
    class: "environment-filter",
    "aria-label": label,
    placeholder: label,
    spellcheck: "false",
    value: view.filter,
    on: { input: ({ target }) => change({ filter: (target as HTMLInputElement).value }) },
  });
}

export function environmentTab(run: Run, context: PageContext): Content {
  const wanted = context.view.filter?.trim().toLowerCase() ?? "";
  const sections = settingsOf(run).flatMap(([title, settings]) => {
    const rows = settings.filter((setting) => setting.some((text) => text.toLowerCase().includes(wanted)));
    return rows.length > 0
      ? pagedTable(
          { id: `environment-${title}`, className: "settings", title, columns: COLUMNS, rows },
          context,
        )
      : [];
  });
  return [
    run.source &&
      h(
        "p",
        { class: "muted" },
        run.origin === "eventLog" ? "Read from " : "Defined in ",
        placeLink(run.source, context),
      ),
    sections.length > 0
      ? sections
      : h("p", { class: "empty" }, wanted ? "Nothing matches the filter." : "This run recorded no settings."),
  ];
}

/** Parameters are shown as JSON, which makes a tab or an empty string visible and can be pasted into YAML. */
function settingsOf({ algorithm, params, environment, origin }: Run): [title: string, settings: Setting[]][] {
  const parameters = Object.entries(origin === "eventLog" ? params : { algorithm, ...params });
  return [
    ["Parameters", parameters.map(([name, value]) => [name, JSON.stringify(value)])],
    ...Object.entries(environment).map(([title, values]): [string, Setting[]] => [
      title,
      Object.entries(values),
    ]),
  ];
}
