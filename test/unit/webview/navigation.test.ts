import { expect, test } from "vitest";
import { neighbour } from "../../../webview/diagram/navigation";

/** `a` feeds `c`, which is further down and to the right than the unrelated `d`; `b` stands beside `a`. */
const corners = { a: [0, 0], b: [120, 0], edge: [120, 200], c: [120, 400], d: [0, 120] };
const stops = new Map(Object.entries(corners).map(([id, [x, y]]) => [id, { x, y, width: 100, height: 100 }]));
const shape = {
  nodes: ["a", "b", "c", "d"].map((id) => ({ id })),
  edges: [{ id: "edge", source: "a", target: "c" }],
};

test.each([
  ["a", "ArrowDown", "edge"],
  ["edge", "ArrowDown", "c"],
  ["c", "ArrowUp", "edge"],
  ["edge", "ArrowUp", "a"],
  ["b", "ArrowLeft", "a"],
  ["d", "ArrowUp", "a"],
  ["a", "ArrowUp", undefined],
])("from %s, %s leads to %s", (from, arrow, to) => {
  expect(neighbour(shape, stops, from, arrow)).toBe(to);
});

test("an edge that takes no focus is passed through", () => {
  expect(neighbour(shape, new Map([...stops].filter(([id]) => id !== "edge")), "a", "ArrowDown")).toBe("c");
});
