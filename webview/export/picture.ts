import { copyHtml } from "./html-copy";
import { copySvg, paint, svgElement } from "./svg-copy";

/** A whole SVG document, on the theme's background. */
export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

const MARGIN = 16;
const PNG_SCALE = 2;
/** Browsers refuse a larger canvas. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_384, 2 ** 26];
/** A user's text may hold characters that XML has no way to write. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** An element as it is laid out now, with what has been scrolled out of sight. */
export function pictureOf(element: Element): Picture {
  element.classList.add("unscrolled");
  const { x, y } = element.getBoundingClientRect();
  const picture = framed(copyHtml(element), new DOMRect(x, y, element.scrollWidth, element.scrollHeight));
  element.classList.remove("unscrolled");
  return picture;
}

/** All of a graph at its natural size, wherever the user has panned and zoomed `content`. */
export function pictureOfGraph(content: SVGGElement): Picture {
  // A large graph has drawn only what is in view.
  content.ownerSVGElement!.dispatchEvent(new Event("draw-whole"));
  const copy = copySvg(content)!;
  copy.removeAttribute("transform");
  const definitions = [...content.ownerSVGElement!.querySelectorAll(":scope > defs")];
  return framed([...definitions.flatMap((each) => copySvg(each) ?? []), copy], content.getBBox());
}

/** In base 64. */
export async function toPng({ svg, width, height }: Picture): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const limits = [LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height))];
  const scale = Math.min(PNG_SCALE, ...limits);
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [Math.floor(width * scale), Math.floor(height * scale)];
  canvas.getContext("2d", { alpha: false })!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [, data] = canvas.toDataURL("image/png").split(",");
  if (!data) throw new Error("It is too large for a PNG. Save it as SVG.");
  return data;
}

function framed(shapes: readonly SVGElement[], bounds: DOMRect): Picture {
  const [x, y] = [Math.floor(bounds.x) - MARGIN, Math.floor(bounds.y) - MARGIN];
  const [width, height] = [Math.ceil(bounds.width) + 2 * MARGIN, Math.ceil(bounds.height) + 2 * MARGIN];
  const root = svgElement("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  const { fill } = paint("fill", getComputedStyle(document.body).backgroundColor);
  root.append(svgElement("rect", { x, y, width, height, fill: fill! }));
  for (const shape of shapes) root.append(shape);
  return { svg: new XMLSerializer().serializeToString(root).replace(NOT_XML, "\ufffd"), width, height };
}
