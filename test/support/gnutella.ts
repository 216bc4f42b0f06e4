/** The right ranks of Gnutella08 after 10 iterations. */
import { expect } from "vitest";

export const PLAIN_TOP = [
  [367, "0.0023878856"],
  [249, "0.0021844762"],
  [145, "0.0020550931"],
  [264, "0.0019989670"],
  [266, "0.0019635964"],
];

/** From the sources 367, 249 and 145. */
export const PERSONALISED_TOP = [
  [367, "0.1329937491"],
  [145, "0.1223373286"],
  [249, "0.1213932058"],
  [1317, "0.0271944853"],
];

export function expectGnutella({ result, warnings }, expected) {
  const top = result.top.slice(0, expected.length);
  expect(top.map(({ node, score }) => [node, score.toFixed(10)])).toEqual(expected);
  expect(result).toMatchObject({ nodes: 6301, edges: 20_777, iterations: 10, mass: expect.closeTo(1, 12) });
  expect(warnings).toEqual([]);
}
