/** SVG text neither wraps nor takes an ellipsis, so it is measured and cut here. */
import { bisector } from "d3";

/** No label has room for more characters than this, and a plan line can have thousands. */
const LONGEST = 80;

const canvas = new OffscreenCanvas(0, 0).getContext("2d")!;
// The size is that of `.dag-canvas` in diagram.css.
canvas.font = `12px ${getComputedStyle(document.body).fontFamily}`;

export function textWidth(text: string): number {
  return canvas.measureText(text).width;
}

/** `text`, or as much of its start as fits with an ellipsis; empty when that would say nothing. */
export function fitText(text: string, width: number): string {
  if (text.length <= LONGEST && textWidth(text) <= width) return text;
  const characters = Array.from(text.slice(0, LONGEST));
  const cut = (length: number): string => `${characters.slice(0, length).join("").trimEnd()}…`;
  const lengths = characters.map((_, index) => index + 1);
  const fitting = bisector((length: number) => textWidth(cut(length))).right(lengths, width);
  return fitting < 4 ? "" : cut(fitting);
}
