/** Redraws laid-out HTML as SVG: the backgrounds and text of a chart's title, legend or bars, and the drawings in it. */
import { copySvg, paint, svgElement } from "./svg-copy";

const CONTROLS = ".export-buttons, .screen-reader-only, select, input, vscode-button";

/** Shapes in the window's coordinates. */
export function copyHtml(element: Element): SVGElement[] {
  if (element.matches(CONTROLS) || !element.checkVisibility({ visibilityProperty: true })) return [];
  const { x, y, width, height } = element.getBoundingClientRect();
  const box = { x, y, width, height };
  if (element instanceof SVGSVGElement) {
    const copy = copySvg(element)!;
    const overflow = getComputedStyle(element).overflow;
    for (const [name, value] of Object.entries({ ...box, overflow })) copy.setAttribute(name, String(value));
    return [copy];
  }
  if (element instanceof HTMLCanvasElement)
    return [svgElement("image", { ...box, href: element.toDataURL() })];

  const style = getComputedStyle(element);
  const background = paint("fill", style.backgroundColor, Number(style.opacity));
  const rx = parseFloat(style.borderRadius) || 0;
  const shapes =
    background["fill-opacity"] === "0" ? [] : [svgElement("rect", { ...box, rx, ...background })];
  const right = style.textOverflow === "ellipsis" ? x + width - parseFloat(style.paddingRight) : Infinity;
  const inside = [...element.childNodes].flatMap((child) => {
    if (child instanceof Element) return copyHtml(child);
    return child instanceof Text ? copyText(child, style, right) : [];
  });
  return [...shapes, ...inside];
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
    if (line && place.right > right + 1) {
      line.text = `${[...line.text].slice(0, -1).join("")}…`;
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
