/** Bars along a time axis, in named tracks. However many there are, it draws about as many as can be told apart. */
import { scaleLinear } from "d3";
import { countOf, formatDuration } from "../../src/runs/format";
import { sum } from "../../src/runs/statistics";
import { classes, type Content, h, type Markup } from "../dom/markup";
import { mergeShort, packLanes, type Span } from "./lanes";
import "./timeline.css";

export interface Bar extends Span {
  /** A status, or `phase`. */
  readonly kind: string;
  /** Called only for a bar that is drawn. */
  readonly describe: () => BarFace;
}

export interface BarFace {
  readonly label: string;
  readonly title: string;
  /** The part of it that was spent waiting. */
  readonly idle?: number;
  readonly selected?: boolean;
  readonly click?: () => void;
}

export interface Track {
  readonly label: string;
  readonly hint?: string;
  /** What a bar is, such as `task`. */
  readonly noun: string;
  readonly bars: readonly Bar[];
  /** How many bars can be under way at once, if that is known. */
  readonly slots?: number;
}

/** Beyond this many bars, short neighbours are drawn as one. */
export const MOST_BARS = 600;
/** In pixels. Lanes get thinner to keep the whole near this height. */
const [HEIGHT, THICKEST, THINNEST] = [240, 20, 3];

export function timeline(name: string, tracks: readonly Track[], { from, to }: Span): Markup {
  const length = Math.max(to - from, 0.1);
  const lanes = tracks.map(({ bars, slots }) => packLanes(bars, slots));
  const laneCount = sum(lanes.map((each) => each.length));
  const isDense = sum(tracks.map(({ bars }) => bars.length)) > MOST_BARS;
  const grain = isDense ? length / Math.min(Math.max(MOST_BARS / laneCount, 20), 200) : 0;
  const thickness = Math.max(THINNEST, Math.min(THICKEST, Math.floor(HEIGHT / laneCount)));
  const percent = (ms: number): string => `${(100 * ms) / length}%`;
  const draw = (group: readonly Bar[], noun: string): Markup => {
    const [first, last] = [group[0]!, group.at(-1)!];
    const many = countOf(group.length, noun);
    const face =
      group.length === 1 ? first.describe() : { label: many, title: `${many}, each too short to draw` };
    const { label, title, idle = 0, selected = false, click }: BarFace = face;
    const width = last.to - first.from;
    return h(
      "div",
      {
        class: classes({
          span: true,
          [`span-${first.kind}`]: true,
          many: group.length > 1,
          selected,
          clickable: !!click,
        }),
        title,
        style: { left: percent(first.from - from), width: percent(width), "--idle": `${100 * idle}%` },
        on: click && { click },
      },
      thickness >= 16 &&
        width / length > 0.01 &&
        h("span", { style: { "--letters": String(label.length) } }, label),
    );
  };
  const ticks = scaleLinear([0, length], [0, 1])
    .ticks(5)
    .filter((tick) => tick < 0.93 * length);
  const rows = tracks.map(({ label, hint, noun }, index): Content => [
    h("div", { class: "track-name", title: hint ?? label }, label),
    h(
      "div",
      { class: "track" },
      lanes[index]!.map((lane) =>
        h(
          "div",
          { class: "lane" },
          mergeShort(lane, grain).map((group) => draw(group, noun)),
        ),
      ),
    ),
  ]);
  return h(
    "div",
    { class: "timeline", role: "img", "aria-label": name, style: { "--lane": `${thickness}px` } },
    h(
      "div",
      { class: "time-axis" },
      ticks.map((tick) => h("span", { style: { left: percent(tick) } }, tickLabel(tick))),
    ),
    rows,
  );
}

function tickLabel(ms: number): string {
  return ms === 0 ? "0" : formatDuration(ms).replace(/\.0+(?= )|(?<=\.\d)0(?= )| 0 s$/, "");
}

/** What the colours mean. */
export function timelineLegend(keys: readonly (readonly [kind: string, words: Content])[]): Markup {
  return h(
    "ul",
    { class: "legend" },
    keys.map(([kind, words]) => h("li", {}, h("span", { class: `span span-${kind}` }), words)),
  );
}
