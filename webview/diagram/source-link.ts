import type { Place } from "../../src/runs/problem";
import { h, type Markup } from "../dom/markup";
import { lineOf, placeLabel } from "../run/wording";
import type { Point } from "./shape";
import { fitText, textWidth } from "./text-fit";

export type OpenPlace = (place: Place) => void;

/** `tour.ts:7` within `width`. It is the file's name that is cut, not the line. */
export function placeText(place: Place | undefined, width: number): string {
  if (!place) return "";
  const line = place.line === undefined ? "" : `:${place.line}`;
  return fitText(placeLabel({ file: place.file }), width - textWidth(line)) + line;
}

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
