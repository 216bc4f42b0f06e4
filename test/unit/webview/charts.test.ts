import { expect, test } from "vitest";
import { formatNumber } from "../../../src/runs/format";
import { planeOf } from "../../../webview/charts/axes";
import { chartsView } from "../../../webview/charts/charts";

const all = (markup) => (typeof markup === "string" ? [] : [markup, ...markup.children.flatMap(all)]);
const withClass = (markup, name) => all(markup).filter(({ attributes }) => attributes.class === name);
const ticks = (plane, name) => withClass(plane.draw("", []), name).map(({ children }) => children[0]);

test("iterations get whole ticks, and a log axis powers of ten and no zero", () => {
  const points = [
    [1, 0.5],
    [2, 0.002],
    [3, 0],
  ];
  const plane = planeOf({ label: "n", whole: true }, { label: "change", log: true }, points);
  expect(ticks(plane, "tick")).toEqual(["1", "2"]);
  expect(ticks(plane, "tick beside")).toEqual(["0.001", "0.01", "0.1", "1"]);
  const [first, second, third] = plane.place(points);
  expect([first[0] < second[0], first[1] < second[1], third]).toEqual([true, true, undefined]);
});

test.each([
  [[]],
  [[[4, 4]]],
  [
    [
      [4, NaN],
      [1e300, -1e300],
      [0, 0],
    ],
  ],
])("%j is drawn at real places", (points) => {
  const [x, y, series] = [{ label: "x" }, { label: "y" }, [{ name: "a", points }]];
  const drawn = chartsView(["lines", "scatter"].map((kind) => ({ kind, title: "t", x, y, series })));
  expect(all(drawn).filter(({ tag }) => tag === "svg")).toHaveLength(2);
  expect(JSON.stringify(drawn)).not.toMatch(/NaN|Infinity/);
});

test("bars go both ways from zero, and their labels stay text", () => {
  const bars = [
    { label: "<b>free", value: 3 },
    { label: "ok", value: -1 },
  ];
  const drawn = chartsView([{ kind: "bars", title: "t", measure: "Weight", bars }]);
  expect(withClass(drawn, "bar").map(({ children }) => children[0].attributes.style)).toEqual([
    { "margin-left": "25%", width: "75%" },
    { "margin-left": "0%", width: "25%" },
  ]);
  expect(all(drawn).find(({ attributes }) => attributes.scope === "row").children).toEqual(["<b>free"]);
});

test.each([
  [0, "0"],
  [1234567, "1,234,567"],
  [78.940841426146, "78.941"],
  [0.0023878856, "0.0023879"],
  [-3.21e-9, "-3.210e-9"],
])("%d is written %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});
