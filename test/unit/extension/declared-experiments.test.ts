import { expect, test } from "vitest";
import { declaredExperiments } from "../../../src/extension/declared-experiments";

const IMPORT = 'import { experiment } from "shufflescope";\n';
const found = (text) => declaredExperiments("a.ts", text).map(({ name, line }) => `${line} ${name}`);

test.each([
  [
    "each kind of literal",
    `${IMPORT}experiment("a\\"", f);\nexperiment('b', f);\nexperiment(\n\`c\`, f);`,
    ['2 a"', "3 b", "4 c"],
  ],
  ["require", 'const s = require("shufflescope");\r\ns.experiment("a", f);', ["2 a"]],
  ["a renamed import", 'import { experiment as job } from "shufflescope";\njob("a", f);', ["2 a"]],
  ["a renamed require", 'const { experiment: job } = require("shufflescope");\njob("a", f);', ["2 a"]],
  ["comments", `${IMPORT}// experiment("a", f)\n/*\nexperiment("b", f) */ experiment("c", f)`, ["4 c"]],
  ["strings", `${IMPORT}x = 'experiment("a", f)' + \`\${y}\nexperiment("b", f)\`;`, []],
  ["a regular expression", `${IMPORT}x = /["'\`]experiment("a")/;\nexperiment("b", f)`, ["3 b"]],
  ["types", `${IMPORT}const n: Array<number> = [a! / 2];\n@mark class A {}\nexperiment("a", f)`, ["4 a"]],
  ["half-typed code", `${IMPORT}experiment("a\nexperiment("b", (s) => {\nexperiment("c"`, ["3 b", "4 c"]],
  ["computed names", `${IMPORT}experiment(name, f); experiment("a" + n, f); experiment(\`b\${n}\`, f)`, []],
  ["another module", 'import { experiment } from "lab"; // from "shufflescope"\nexperiment("a", f)', []],
  ["a mere mention", 'log("shufflescope");\nexperiment("a", f)', []],
])("a script's experiments are found amid %s", (_, text, expected) => {
  expect(found(text)).toEqual(expected);
});

test("a script cut off anywhere loses only the experiments after the cut", () => {
  const text = `#!/bin/node\n${IMPORT}experiment("a", (s) => \`\${s /* c */}\`.split(/,/));\nexperiment("b", f);`;
  for (let end = text.indexOf("(s)"); end < text.indexOf('"b"'); end++) {
    expect(found(text.slice(0, end))).toEqual(["3 a"]);
  }
});

test("a script's entry can be compared only if it passes an api", () => {
  const text = `experiments:
  1: { algorithm: knn }
  plain: { script: a.ts }
  both: { script: a.ts, grid: { api: [rdd, dataframe] } }
  unfinished:`;
  expect(declaredExperiments("a.experiments.yaml", text)).toMatchObject([
    { name: "1", runsScript: false, comparable: true },
    { name: "plain", runsScript: true, comparable: false },
    { name: "both", runsScript: true, comparable: true },
    { name: "unfinished", runsScript: false },
  ]);
});
