import "./icons.css";
import { h, type Markup } from "./markup";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";

/** Strokes on a 16 px grid. */
const ICONS = {
  succeeded: `${RING}M5 8.2l2.1 2.1l4-4.4`,
  failed: `${RING}M5.5 5.5l5 5m0-5l-5 5`,
  cancelled: `${RING}M3.5 12.5l9-9`,
  running: "M8 1.5a6.5 6.5 0 1 1-6.5 6.5",
  pending: `${RING}M8 4.5V8l2.5 1.5`,
  skipped: `${RING}M5 8h6`,
  info: `${RING}M8 7v4.5M8 4.5v1.2`,
  warning: "M8 2l6.5 12h-13zM8 6.5v3.5M8 11.2v1.2",
  close: "M3.5 3.5l9 9m0-9l-9 9",
  zoomIn: "M2.5 8h11M8 2.5v11",
  zoomOut: "M2.5 8h11",
  first: "M4 3.5v9M11.5 3.5L7 8l4.5 4.5",
  previous: "M10 3.5L5.5 8l4.5 4.5",
  next: "M6 3.5L10.5 8L6 12.5",
  last: "M12 3.5v9M4.5 3.5L9 8l-4.5 4.5",
  ascending: "M8 13V3M4.5 6.5L8 3l3.5 3.5",
  descending: "M8 3v10M4.5 9.5L8 13l3.5-3.5",
  advice: "M6 11.5v-1a4.5 4.5 0 1 1 4 0v1zM6.5 14h3",
  up: "M3.5 10L8 5.5l4.5 4.5",
  down: "M3.5 6L8 10.5L12.5 6",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): Markup {
  return h(
    "svg",
    { class: `icon icon-${name}`, viewBox: "0 0 16 16", "aria-hidden": "true" },
    h("path", { d: ICONS[name] }),
  );
}
