import "./switch-row.css";
import { h, type Markup } from "./markup";

export interface Option<T> {
  readonly id: T;
  readonly title: string;
  readonly hint?: string;
}

/** A few buttons in a row, of which one is pressed. */
export function switchRow<T>(
  label: string,
  options: readonly Option<T>[],
  chosen: T,
  pick: (id: T) => void,
): Markup {
  return h(
    "div",
    { class: "switch-row", role: "group", "aria-label": label },
    options.map(({ id, title, hint }) =>
      h(
        "button",
        { title: hint, "aria-pressed": String(id === chosen), on: { click: () => pick(id) } },
        title,
      ),
    ),
  );
}
