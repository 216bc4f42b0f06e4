import "./figures.css";
import { type Content, h, type Markup } from "./markup";

export interface Figure {
  readonly label: string;
  readonly value: Content;
  /** A smaller line under the value. */
  readonly note?: Content;
  /** What the label means, as a tooltip. */
  readonly hint?: string;
}

/** A row of labelled values that wraps. */
export function figures(items: readonly Figure[]): Markup {
  return h(
    "dl",
    { class: "figures" },
    items.map(({ label, value, note, hint }) =>
      h(
        "div",
        { title: hint },
        h("dt", {}, label),
        h("dd", {}, value),
        note !== undefined && h("dd", { class: "note" }, note),
      ),
    ),
  );
}

/** Names and values, a pair a line. */
export function properties(pairs: readonly (readonly [string, Content])[]): Markup {
  return h(
    "dl",
    { class: "properties" },
    pairs.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/** A bar filled to `fraction`. It repeats a figure beside it, so screen readers skip it. */
export function meter(fraction: number): Markup {
  const fill = h("span", { style: { width: `${fraction * 100}%` } });
  return h("span", { class: "meter", "aria-hidden": "true" }, fill);
}
