/** The frame of a chart with two axes. It is drawn in fixed units, and the page scales it. */
import { extent, format, type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3";
import type { Axis, Point } from "../../src/runs/answers/chart";
import { type Content, h, type Markup } from "../dom/markup";

const [WIDTH, HEIGHT] = [420, 260];
const [LEFT, RIGHT, TOP, BOTTOM] = [62, WIDTH - 16, 10, HEIGHT - 38];
const TICKS = 5;
const [LETTER_WIDTH, LINE_HEIGHT] = [5.6, 12];
const LEAST_TICK_GAP = 30;

type Scale = ScaleContinuousNumeric<number, number>;

export interface Plane {
  /** Where the points are drawn, without those that an axis cannot show. */
  readonly place: (points: readonly Point[]) => Point[];
  readonly draw: (description: string, marks: Content) => Markup;
}

export function planeOf(x: Axis, y: Axis, all: readonly Point[]): Plane {
  const isShown = (point: Point): boolean => fits(x, point[0]) && fits(y, point[1]);
  const shown = all.filter(isShown);
  const across = scaleOf(x, shown, 0).range([LEFT, RIGHT]);
  const up = scaleOf(y, shown, 1).range([BOTTOM, TOP]);
  return {
    place: (points) => points.filter(isShown).map((point) => [across(point[0]), up(point[1])]),
    draw: (description, marks) =>
      h(
        "svg",
        { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description },
        ticksOf(x, across).map(({ at, text }) => [
          h("path", { class: "grid-line", d: `M${at},${TOP}V${BOTTOM}` }),
          text
            .split("\n")
            .map((line, i) => h("text", { class: "tick", x: at, y: BOTTOM + 15 + i * LINE_HEIGHT }, line)),
        ]),
        ticksOf(y, up).map(({ at, text }) => [
          h("path", { class: "grid-line", d: `M${LEFT},${at}H${RIGHT}` }),
          h("text", { class: "tick beside", x: LEFT - 6, y: at }, text),
        ]),
        !x.categories && h("text", { x: (LEFT + RIGHT) / 2, y: HEIGHT - 5 }, x.label),
        h("text", { transform: `translate(12,${(TOP + BOTTOM) / 2}) rotate(-90)` }, y.label),
        marks,
      ),
  };
}

function fits({ log }: Axis, value: number): boolean {
  return Number.isFinite(value) && (!log || value > 0);
}

function scaleOf(
  { log, range, whole, categories, fromZero }: Axis,
  points: readonly Point[],
  side: 0 | 1,
): Scale {
  const scale = log ? scaleLog() : scaleLinear();
  if (range) return scale.domain(range);
  if (categories) return scale.domain([-0.5, categories.length - 0.5]);
  const [least = 1, high = 1] = extent(points, (point) => point[side]);
  const low = fromZero ? Math.min(least, 0) : least;
  if (fromZero && low === high) return scale.domain([0, 1]);
  if (low === high) return scale.domain(log ? [low / 10, high * 10] : [low - 1, high + 1]).nice();
  return whole && side === 0 ? scale.domain([low, high]) : scale.domain([low, high]).nice(TICKS);
}

function ticksOf({ log, whole, categories, values }: Axis, scale: Scale): { at: number; text: string }[] {
  if (categories) {
    const room = Math.max(Math.floor((RIGHT - LEFT) / categories.length / LETTER_WIDTH), 2);
    const fitted = (name: string): string => (name.length > room ? `${name.slice(0, room - 1)}…` : name);
    const lines = (name: string): string[] => (name.length >= room ? name.split(/(?<=^[^- ]+)[- ]/) : [name]);
    return categories.map((name, i) => ({ at: scale(i), text: lines(name).map(fitted).join("\n") }));
  }
  const isWanted = (tick: number): boolean =>
    log ? Number.isInteger(Math.log10(tick)) : !whole || Number.isInteger(tick);
  const areApart = values?.every(
    (value, i) => i === 0 || scale(value) - scale(values[i - 1]!) >= LEAST_TICK_GAP,
  );
  const ticks = values && areApart ? values : scale.ticks(TICKS).filter(isWanted);
  const isPlain = ticks.every((tick) => tick === 0 || (Math.abs(tick) >= 1e-3 && Math.abs(tick) < 1e6));
  const text = format(isPlain ? ",~f" : "~e");
  return ticks.map((tick) => ({ at: scale(tick), text: tick === 0 ? "0" : text(tick) }));
}
