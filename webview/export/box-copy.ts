import { paint, svgElement } from "./svg-copy";

const COLOUR = String.raw`(?:rgba?|color)\([^)]*\)`;
const STOP = new RegExp(String.raw`(${COLOUR}) ([\d.e-]+)(%?)`, "g");
const LEFT_EDGE = new RegExp(String.raw`^(${COLOUR}) ([\d.]+)px 0px 0px 0px inset`);

/** An HTML element's background and borders as rectangles. Of gradients it knows bands from left to right. */
export function copyBox({ x, y, width, height }: DOMRect, style: CSSStyleDeclaration): SVGElement[] {
  const rect = (colour: string, part: Readonly<Record<string, number>>): SVGElement[] => {
    const shape = { x, y, width, height, ...part };
    const fill = paint("fill", colour, Number(style.opacity));
    const isSeen = fill["fill-opacity"] !== "0" && shape.width > 0 && shape.height > 0;
    return isSeen ? [svgElement("rect", { ...shape, ...fill })] : [];
  };
  const [top = 0, right = 0, bottom = 0, left = 0] = ["top", "right", "bottom", "left"].map((side) =>
    parseFloat(style.getPropertyValue(`border-${side}-width`)),
  );
  const [, edgeColour = "", edge = 0] = LEFT_EDGE.exec(style.boxShadow) ?? [];
  return [
    ...rect(style.backgroundColor, { rx: parseFloat(style.borderRadius) || 0 }),
    ...bandsOf(style.backgroundImage).flatMap(({ colour, from, to }) =>
      rect(colour, { x: x + from * width, width: (to - from) * width }),
    ),
    ...rect(edgeColour, { width: Number(edge) }),
    ...rect(style.borderTopColor, { height: top }),
    ...rect(style.borderRightColor, { x: x + width - right, width: right }),
    ...rect(style.borderBottomColor, { y: y + height - bottom, height: bottom }),
    ...rect(style.borderLeftColor, { width: left }),
  ];
}

/** A band ends at its stop's percentage. One without a percentage, such as a stripe, fills the rest. */
function bandsOf(gradient: string): { colour: string; from: number; to: number }[] {
  let from = 0;
  return [...gradient.matchAll(STOP)].map(([, colour, end, percent]) => {
    const band = { colour: colour!, from, to: percent ? Number(end) / 100 : 1 };
    from = band.to;
    return band;
  });
}
