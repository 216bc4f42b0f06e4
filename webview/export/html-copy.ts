/** Redraws laid-out HTML as SVG: the backgrounds and text of a chart's title, legend or bars, and the drawings in it. */
import { copyBox } from "./box-copy";
import { copySvg, paint, svgElement } from "./svg-copy";

const CONTROLS = ".export-buttons, .screen-reader-only, select, input, vscode-button";

/** Shapes in the window's coordinates. Text ends at `right`, as an ancestor hides what lies beyond. */
export function copyHtml(element: Element, right = Infinity): SVGElement[] {
  if (element.matches(CONTROLS) || !element.checkVisibility({ visibilityProperty: true })) return [];
  const bounds = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  if (element instanceof SVGSVGElement) {
    const { x, y, width, height } = bounds;
    const copy = copySvg(element)!;
    for (const [name, value] of Object.entries({ x, y, width, height, overflow: style.overflow }))
      copy.setAttribute(name, String(value));
    return [copy];
  }
  const end = style.overflowX === "hidden" ? bounds.right - parseFloat(style.paddingRight) : right;
  const inside = [...element.childNodes].flatMap((child) => {
    if (child instanceof Element) return copyHtml(child, end);
    return child instanceof Text ? copyText(child, style, end) : [];
  });
  return [...copyBox(bounds, style), ...inside];
}

/** One element for each line that the browser has broken the text into. What lies beyond `right` is cut. */
function copyText(node: Text, style: CSSStyleDeclaration, right: number): SVGElement[] {
  const lines: { text: string; start: DOMRect }[] = [];
  const range = new Range();
  let offset = 0;
  for (const character of node.data) {
    range.setStart(node, offset);
    range.setEnd(node, (offset += character.length));
    const place = range.getBoundingClientRect();
    const line = lines.at(-1);
    if (place.right > right + 1) {
      if (line) line.text = `${Array.from(line.text).slice(0, -1).join("")}…`;
      break;
    }
    if (line && (place.width === 0 || place.top < line.start.top + line.start.height / 2))
      line.text += character;
    else if (place.width > 0 && character.trim()) lines.push({ text: character, start: place });
  }
  return lines.map(({ text, start }) => {
    const element = svgElement("text", {
      x: start.x,
      // A line box has about a fifth of its height under the baseline.
      y: start.bottom - start.height / 5,
      "font-family": style.fontFamily,
      "font-size": parseFloat(style.fontSize),
      "font-weight": style.fontWeight,
      ...paint("fill", style.color),
    });
    element.textContent = text;
    return element;
  });
}
