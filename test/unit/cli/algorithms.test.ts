import { Command } from "commander";
import { expect, test } from "vitest";
import { describeAlgorithm } from "../../../src/algorithms/algorithm";
import { ALGORITHMS } from "../../../src/algorithms/catalogue";
import { addAlgorithmCommand } from "../../../src/cli/algorithm-command";
import { printAnswer } from "../../../src/cli/answer-tables";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const FILES = {
  "train.csv": 'x;"y,z";class\n0;0;a\n1;0;a\n2;0;a\n9;9;b\n',
  "test.csv": 'x;"y,z";class\n0;1;a\n9;8;b\n5;5;a\n',
};
const INPUTS = ["--train", "train.csv", "--test", "test.csv", "--threads", "1"];

test.each(ALGORITHMS.map(describeAlgorithm))(
  "the help of $name describes its inputs and parameters",
  (algorithm) => {
    const program = new Command();
    addAlgorithmCommand(program, algorithm);
    const help = program.commands[0].helpInformation().replace(/\s+/g, " ");
    for (const input of algorithm.inputForms.flat()) expect(help).toContain(`--${input} <path>`);
    for (const { name, description, expected } of algorithm.parameters) {
      if (name !== "memoryMb" && name !== "loseExecutorAfterStage")
        expect(help).toContain(`${description} Takes ${expected}.`);
    }
  },
);

test("flags make an experiment: several values are an axis, and a read option can be for one input", async () => {
  const flags = [
    "--k",
    "1,3",
    "--features",
    'x,"y,z"',
    "--read",
    "sep=;",
    "--read",
    "test.limit=2",
    "--json",
  ];
  const { code, stdout } = await runCli(tempFolder(FILES), "knn", ...INPUTS, ...flags);
  const [{ name, runs }] = JSON.parse(stdout).experiments;
  expect([code, name]).toEqual([0, "knn on train.csv"]);
  expect(
    runs.map(({ params, result }) => [
      params.k,
      params.features,
      result.trainingRows,
      result.correct,
      result.total,
    ]),
  ).toEqual([
    [1, ["x", "y,z"], 4, 2, 2],
    [3, ["x", "y,z"], 4, 1, 2],
  ]);
});

test("people get the confusion matrix", async () => {
  const { stdout } = await runCli(tempFolder(FILES), "knn", ...INPUTS, "--k", "1", "--read", "sep=;");
  expect(stdout).toMatch(/actual \\ predicted +a +b\n.*\n +a +1 +1\n +b +0 +1\n/);
});

test.each([
  [["--k", "0x10"], 'k must be a whole number, at least 1, not "0x10".'],
  [
    ["--data", "train.csv"],
    "knn needs the inputs data, or train and test; it was given data and train and test.",
  ],
  [["--read", "tset.limit=1"], 'Did you mean "test"?'],
  [["--test", "train.csv"], "An input is one path."],
])("%j is refused", async (flags, message) => {
  const { code, stdout, stderr } = await runCli(tempFolder(FILES), "knn", ...INPUTS, ...flags);
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(message);
});

test("an answer is printed as figures, tables and bars, with no control character of the data", () => {
  const top = [
    { node: "a\u001b[2J", score: 2 / 3 },
    { node: 7, score: -1 / 3 },
  ];
  const result = {
    mass: 1,
    sizes: [2, 3],
    fit: { loss: 0.123456789 },
    centers: [
      [1.5, 2],
      [3, 4],
    ],
    top,
  };
  const bars = top.map(({ node, score }) => ({ label: String(node), value: score }));
  expect(printAnswer({ result, charts: [{ kind: "bars", title: "Best", measure: "rank", bars }] }))
    .toBe(`  Result
  mass      1
  sizes     2, 3
  fit.loss  0.123457

  centers
  #  values
  -  ------
  0  1.5, 2
  1  3, 4

  Best
  name             rank
  ----------  ---------  ${"-".repeat(24)}
  a\\u001b[2J   0.666667  ${"█".repeat(24)}
  7           -0.333333  ${"░".repeat(12)}`);
});

test("a long curve is only named", () => {
  const roc = Array.from({ length: 21 }, (_, i) => [i, i]);
  expect(printAnswer({ result: { roc } })).toBe("  roc: 21 rows, which --json gives");
});
