/** Copies of drawn SVG that need no style sheet, in the plain SVG that slide and drawing programs read. */

const SVG = "http://www.w3.org/2000/svg";

/** These pass to children, so an element states only those in which it differs from its parent. */
const INHERITED = [
  ...["fill", "fill-opacity", "fill-rule", "paint-order", "marker-start", "marker-end", "visibility"],
  ...["stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
  ...["font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline"],
];
/** With the value that need not be stated. */
const OWN = { opacity: "1", "clip-path": "none", rx: "auto", "vector-effect": "none" };
const OF_THE_PAGE = /^(class|style|role|tabindex|data-.*|aria-.*)$/;

export type Styles = Readonly<Record<string, string>>;

export function svgElement(tag: string, attributes: Readonly<Record<string, string | number>>): SVGElement {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** Undefined for what is not displayed. */
export function copySvg(source: Element, parent: Styles = {}): SVGElement | undefined {
  const computed = getComputedStyle(source);
  if (computed.display === "none" && source.localName !== "title") return undefined;
  const copy = svgElement(source.localName, {});
  for (const { name, value } of source.attributes)
    if (!OF_THE_PAGE.test(name) && !INHERITED.includes(name)) copy.setAttribute(name, value);

  const styles: Record<string, string> = {};
  for (const name of INHERITED) styles[name] = withoutUnits(computed.getPropertyValue(name));
  for (const name of ["fill", "stroke"])
    Object.assign(styles, paint(name, styles[name]!, Number(styles[`${name}-opacity`])));
  for (const name of INHERITED) if (styles[name] !== parent[name]) copy.setAttribute(name, styles[name]!);
  for (const [name, usual] of Object.entries(OWN)) {
    const value = withoutUnits(computed.getPropertyValue(name));
    if (value && value !== usual) copy.setAttribute(name, value);
  }

  for (const child of source.childNodes)
    copy.append(child instanceof Element ? (copySvg(child, styles) ?? "") : (child.textContent ?? ""));
  return copy;
}

/** A mixed colour computes to `color(srgb …)`, which only browsers read, so it becomes `rgb()` and an opacity. */
export function paint(name: string, colour: string, opacity = 1): Styles {
  const [, kind, numbers] = /^(rgba?\(|color\(srgb )(.*)\)$/.exec(colour) ?? [];
  if (!numbers) return { [name]: colour, [`${name}-opacity`]: String(opacity) };
  const parts = numbers.split(/[\s,/]+/).map(Number);
  const channels = parts.slice(0, 3).map((part) => Math.round(kind!.startsWith("rgb") ? part : part * 255));
  const alpha = Number((opacity * (parts[3] ?? 1)).toFixed(3));
  return { [name]: `rgb(${channels.join(",")})`, [`${name}-opacity`]: String(alpha) };
}

function withoutUnits(value: string): string {
  return value.replace(/(?<=\d)px\b/g, "").replace(/^url\("[^#]*(#.*)"\)$/, "url($1)");
}
