import type { Place } from "../../src/runs/problem";
import { h, type Markup } from "../dom/markup";
import { lineOf, placeLabel } from "../run/wording";
import type { Point } from "./shape";

export type OpenPlace = (place: Place) => void;

/** Text that ends at `end` and opens a line. From the keyboard, S opens that of the box in focus. */
export function sourceLink(place: Place, text: string, end: Point, open: OpenPlace): Markup {
  const click = (event: Event): void => {
    // The box around it would open its detail too.
    event.stopPropagation();
    open(place);
  };
  return h(
    "g",
    { class: "source-link", on: { click } },
    h("title", {}, `Open ${placeLabel(lineOf(place))}`),
    h("text", { class: "end", ...end }, text),
  );
}
