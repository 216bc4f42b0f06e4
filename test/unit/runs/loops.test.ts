import fc from "fast-check";
import { expect, test } from "vitest";
import { findLoops } from "../../../src/runs/stages/loops";
import { stageMs } from "../../../src/runs/stages/stage-time";
import { summedStage } from "../../../src/runs/stages/summed-stage";
import { chain, ENDED, jobPerRound, word } from "../webview/loop-scripts";
import { RunScript, stage } from "../webview/run-script";

const roundsOf = ({ run }) =>
  findLoops(run).map(({ rounds }) => rounds.map((stages) => stages.map(({ id }) => id)));
const named = (id, name, rest = {}) => stage(id, [name], { name, ...rest });

test("a job in each round is a loop, whatever constants its plan holds", () => {
  expect(roundsOf(jobPerRound(4).emit(ENDED))).toEqual([
    [
      [1, 2],
      [3, 4],
      [5, 6],
      [7, 8],
    ],
  ]);
});

test("twice is not yet a loop", () => {
  expect(roundsOf(jobPerRound(2).emit(ENDED))).toEqual([]);
});

test("a loop within one job is found, with any period and anything around it", () => {
  const sizes = fc.tuple(
    fc.nat(4),
    fc.integer({ min: 1, max: 6 }),
    fc.integer({ min: 3, max: 12 }),
    fc.nat(4),
  );
  const property = fc.property(sizes, ([before, period, rounds, after]) => {
    const end = before + period * rounds;
    const script = chain(end + after, (id) =>
      id < before || id >= end ? `once ${word(id)}` : word((id - before) % period),
    );
    const expected = Array.from({ length: rounds }, (_, r) =>
      Array.from({ length: period }, (_, i) => before + r * period + i),
    );
    expect(roundsOf(script.emit(ENDED))).toEqual([expected]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("side inputs that the scheduler lists first go with their rounds", () => {
  const links = [0, 1, 2].map((id) => named(id, "links", { shuffleId: id }));
  const script = new RunScript().job(
    ...links,
    named(3, "start", { shuffleId: 3 }),
    named(4, "join", { shuffleId: 4, parentIds: [2, 3] }),
    named(5, "join", { shuffleId: 5, parentIds: [1, 4] }),
    named(6, "join", { shuffleId: 6, parentIds: [0, 5] }),
    named(7, "collect", { parentIds: [6] }),
  );
  expect(roundsOf(script)).toEqual([
    [
      [2, 4],
      [1, 5],
      [0, 6],
    ],
  ]);
});

test("the first round belongs to the loop though it starts from other data", () => {
  const stages = [0, 1, 2].map((id) =>
    stage(id, [id === 0 ? "first ranks" : "reduceByKey", "flatMap"], {
      name: "flatMap",
      shuffleId: id,
      parentIds: id ? [id - 1] : [],
    }),
  );
  expect(roundsOf(new RunScript().job(...stages))).toEqual([[[0], [1], [2]]]);
});

test("like scans that one job reads side by side are no loop", () => {
  const scans = [0, 1, 2, 3, 4, 5].map((id) => named(id, "scan", { shuffleId: id }));
  expect(
    roundsOf(new RunScript().job(...scans, named(6, "union", { parentIds: [0, 1, 2, 3, 4, 5] }))),
  ).toEqual([]);
});

test("joins on different keys are no loop", () => {
  const joins = ["date", "store", "item", "customer"].map((key, id) =>
    stage(id, [{ name: "SortMergeJoin", detail: `[${key}#${id}]` }], {
      name: "Project",
      shuffleId: id,
      parentIds: id ? [id - 1] : [],
    }),
  );
  expect(roundsOf(new RunScript().job(...joins))).toEqual([]);
});

test("the round that is under way is in the loop, and stages that merely begin one at the end are not", () => {
  const script = chain(7, (id) => word(id % 2));
  expect(roundsOf(script)).toEqual([[[0, 1], [2, 3], [4, 5], [6]]]);
  expect(roundsOf(script.emit(ENDED))).toEqual([
    [
      [0, 1],
      [2, 3],
      [4, 5],
    ],
  ]);
});

test("two loops are found apart", () => {
  expect(roundsOf(chain(8, (id) => (id < 3 ? "a" : id === 3 ? "between" : "b")).emit(ENDED))).toEqual([
    [[0], [1], [2]],
    [[4], [5], [6], [7]],
  ]);
});

test("a step's figures are the sums of its rounds'", () => {
  const [{ rounds }] = findLoops(jobPerRound(4).emit(ENDED).run);
  const step = summedStage(rounds.map(([first]) => first));
  expect([stageMs(step), step.taskCount, step.counters.shuffleWriteBytes]).toEqual([
    10 + 11 + 12 + 13,
    4,
    200,
  ]);
  expect(step.operators.map(({ id }) => step.operatorMetrics.get(id))).toMatchObject([
    { rows: 36, timeMs: 4 },
    { rows: 12, timeMs: 8 },
  ]);
});
