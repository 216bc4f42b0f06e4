/** The colour scale of a diagram's boxes. */
import { h, type Markup } from "../dom/markup";

const STEPS = [0, 1, 2, 3, 4];

/** Each step is a fifth of the way from nothing to the most. */
export function heatOf(value: number | undefined, most: number): number {
  return value && most > 0 ? Math.min(STEPS.length - 1, Math.floor((STEPS.length * value) / most)) : 0;
}

/** `most` is the figure of the hottest box. */
export function heatLegend(most: string, meaning: string): Markup {
  return h(
    "span",
    { class: "heat-legend", title: meaning, role: "img", "aria-label": `${meaning} From 0 to ${most}.` },
    "0",
    h(
      "span",
      { class: "heat-steps" },
      STEPS.map((step) => h("span", { class: `heat-${step}` })),
    ),
    most,
  );
}
