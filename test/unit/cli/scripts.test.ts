import { existsSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { loadExperiments } from "../../../src/experiments/definition/experiment-file";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runFromEvents } from "../../../src/runs/reducer";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

/** The body's first line is line 3. */
const script = (body) =>
  `import { experiment, TaskContext } from "shufflescope";\nexperiment("e", async (session, { params, inputs }) => {\n${body}\n});\n`;

async function run(files, ...flags) {
  const folder = tempFolder(files);
  const outcome = await runCli(folder, "run", Object.keys(files)[0], "--json", ...flags);
  const stored = async () => {
    const store = new RunStore(folder);
    return runFromEvents(await store.load((await store.list()).runs[0].id));
  };
  return {
    ...outcome,
    stored,
    experiments: outcome.code === 0 ? JSON.parse(outcome.stdout).experiments : undefined,
  };
}

test("a TypeScript script runs with no set-up, and its closures carry helpers, classes and imports", async () => {
  const { stderr, experiments } = await run({
    "jobs/main.ts": `import { experiment, type Session } from "shufflescope";
      import * as path from "node:path";
      import { createHash } from "node:crypto";
      import shout, { Money } from "shout";
      import * as geometry from "./lib/geometry.js";
      import { Point, Unit } from "./lib/geometry";
      import rates from "./rates.json";
      export const scale: number = await Promise.resolve(10);
      interface Shape { sides: number }
      experiment("carries", async (session: Session) => {
        console.log("on the driver");
        const points = session.textFile("points.txt", 2).map((line) => new Point(Number(line) * scale));
        const results = await points.repartition(2).map((point) => {
          console.log("in a task", point);
          return { point, far: geometry.double(point.x) * rates.eur, isPoint: point instanceof Point, unit: Unit[Unit.Metre], money: new Money(2) };
        }).sortBy(({ far }) => far, true, 1).collect();
        const names = await session.parallelize(["a/b.txt"]).map((file) => shout(path.basename(file)) + createHash("md5").update("").digest("hex").slice(0, 4)).first();
        return [names, ...results.map(({ point, money, ...rest }) => [point.describe(), money.twice(), rest])];
      });
      experiment("values", () => ({ big: 2n ** 64n, when: new Date(0), counts: new Map([["a", 1]]), pairs: new Map([[[1], 2]]), set: new Set([NaN]) }));`,
    "jobs/lib/geometry.ts": `export enum Unit { Metre }
      const twice = 2;
      export const double = (x: number): number => x * twice;
      export class Point { constructor(readonly x: number) {} describe(): string { return "at " + this.x; } }`,
    "jobs/rates.json": '{ "eur": 0.5 }',
    "jobs/points.txt": "1\n2\n",
    "node_modules/shout/index.js": `const secret = new WeakMap();
      module.exports = (text) => (secret, text.toUpperCase());
      module.exports.Money = class Money { constructor(n) { this.n = n; } twice() { return this.n * 2; } };`,
  });
  expect(stderr).toMatch(/^on the driver\n(\[stage \d, partition \d\] in a task Point \{ x: [12]0 \}\n){2}$/);
  expect(experiments.map(({ name, runs }) => [name, runs[0].result])).toEqual([
    [
      "carries",
      [
        "B.TXTd41d",
        ["at 10", 4, { far: 10, isPoint: true, unit: "Metre" }],
        ["at 20", 4, { far: 20, isPoint: true, unit: "Metre" }],
      ],
    ],
    [
      "values",
      {
        big: "18446744073709551616",
        when: "1970-01-01T00:00:00.000Z",
        counts: { a: 1 },
        pairs: [[[1], 2]],
        set: ["NaN"],
      },
    ],
  ]);
});

test("an entry gives a CommonJS script its inputs and its grid", async () => {
  const { experiments } = await run({
    "e.yaml":
      "version: 1\nexperiments:\n  long:\n    script: count.js\n    inputs: { text: words.txt }\n    grid: { least: [1, 3], partitions: [1, 2] }\n",
    "count.js": `const { experiment } = require("shufflescope");
      experiment("other", () => 0);
      experiment("long", (session, { params, inputs }) => session.textFile(inputs.text.path).filter((word) => word.length >= params.least).count());`,
    "words.txt": "a\nbbb\ncccc\n",
  });
  expect(experiments[0].agree).toBe(true);
  expect(experiments[0].runs.map(({ result, totals }) => [result, totals.tasks])).toEqual([
    [3, 1],
    [3, 2],
    [2, 1],
    [2, 2],
  ]);
});

test("every operator and stage knows its line", async () => {
  const { stored } = await run({
    "a.ts": script(
      "const pairs = session.parallelize([1])\n.keyBy(String);\nconst sums = pairs.reduceByKey(Math.max);\nreturn sums.count();",
    ),
  });
  const lines = [...(await stored()).stages.values()].map(({ place, operators }) => [
    place.line,
    operators.map(({ place }) => `${basename(place.file)}:${place.line}`),
  ]);
  expect(lines).toEqual([
    [4, ["a.ts:3", "a.ts:4"]],
    [6, ["a.ts:5"]],
  ]);
});

test("a DataFrame's operators have the line of its rdd, not that of a later action", async () => {
  const { stored } = await run({
    "a.ts": script("const rows = session.createDataFrame([1]).rdd;\nreturn rows.count();"),
  });
  expect((await stored()).stages.get(0).operators.map(({ place }) => place.line)).toEqual([3, 3]);
});

test("a built-in algorithm's stage has its line, in a file that ships", async () => {
  const { stored } = await run({
    "e.yaml":
      "version: 1\nexperiments:\n  e: { algorithm: knn, inputs: { train: d.csv, test: d.csv }, params: { k: 1 } }",
    "d.csv": "x,y\n1,a\n",
  });
  const { place } = [...(await stored()).stages.values()].findLast(({ shuffle }) => shuffle);
  expect(readFileSync(place.file, "utf8").split("\n")[place.line - 1]).toContain("nearestIn(");
});

test("--memory and --lose-executor change the work and not the answer", async () => {
  const files = {
    "a.ts": script("return session.parallelize(Array(20000).keys(), 4).groupBy((n) => n % 5000).count();"),
  };
  const { experiments, stderr } = await run(files, "--memory", "0.1", "--lose-executor");
  const [{ result, totals }] = experiments[0].runs;
  expect([result, totals.spillBytes > 0, totals.tasks > 8]).toEqual([5000, true, true]);
  expect(stderr).toMatch(/^Executor \d+ was lost, with the shuffle output of [1-4] task/);
});

test.each([
  [
    "an error in a task",
    script(
      "return session.parallelize([1, 2], 2).map((n: number) => {\nconst fine = 1;\nreturn n === 2 ? fine.no.way : n;\n}).collect();",
    ),
    /^a\.ts:5: TypeError: .*'way'.* \(stage 0, partition 1, attempt 4 of 4\)$/,
  ],
  [
    "an error in an imported helper",
    `import { parse } from "./lib";\n${script("return session.parallelize(['{'], 1).map((text) => parse(text)).count();")}`,
    /^lib\.ts:3: SyntaxError: .*partition 0/,
  ],
  [
    "an error in a method",
    script(
      "class A {\nconstructor() {}\nrun() {\nthrow new RangeError('far');\n}\n}\nreturn session.parallelize([new A()], 1).foreach((a) => a.run());",
    ),
    /^a\.ts:6: RangeError: far/,
  ],
  [
    "records that are no pairs",
    script("const words = session.parallelize(['a'], 1);\nreturn words.mapValues(String)\n.count();"),
    /^a\.ts:4: An operation by key needs .*attempt 1\)$/,
  ],
  [
    "a variable that cannot travel",
    script("const rdd = session.parallelize([1]);\nreturn rdd.map(() => session).count();"),
    /^a\.ts:4: The variable "session" cannot travel/,
  ],
  [
    "a socket",
    `import net from "node:net";\n${script("const line = new net.Socket();\nreturn session.parallelize([1]).map(() => line.write('x'));")}`,
    /^a\.ts:5: The variable "line" .* Socket/,
  ],
  [
    "an error on the driver",
    script("await session.parallelize([1]).count();\nnull.x;"),
    /^a\.ts:4: TypeError/,
  ],
  [
    "a missing file",
    script("\nsession.textFile('nope.txt');"),
    /^a\.ts:4: There is no file or folder .*nope\.txt/,
  ],
  [
    "a misspelt column",
    script("\nawait session.createDataFrame([{ n: 1 }]).select('m').collect();"),
    /^a\.ts:4: \[UNRESOLVED_COLUMN\]/,
  ],
  ["a syntax error", script("const = 1;"), /^a\.ts:3: Syntax error/],
  ["a missing import", `\nimport x from "./gone";\nx();`, /^a\.ts:2: Cannot import "\.\/gone"/],
  ["no experiment", "export const x = 1;", /^a\.ts: The script declares no experiment/],
  [
    "a result with a promise",
    script("return { n: session.parallelize([1]).count() };"),
    /^a\.ts:2: The result holds a promise/,
  ],
  [
    "an action that nobody awaits",
    script("session.parallelize([1]).count();"),
    /^a\.ts:2: .*Is an await missing/,
  ],
  ["an RDD for a result", script("return session.parallelize([1]);"), /^a\.ts:2: The result holds an RDD/],
  [
    "an error in a timer",
    script("setTimeout(() => null.x);\nawait new Promise(() => {});"),
    /^a\.ts:3: TypeError/,
  ],
])("%s gets one message with the user's line", async (_, text, message) => {
  const { code, stdout, stderr } = await run({
    "a.ts": text,
    "lib.ts":
      "export function parse(text: string): unknown {\n  const trimmed = text.trim();\n  return JSON.parse(trimmed);\n}",
  });
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr.slice("error: ".length).trim()).toMatch(message);
});

test("without trust, no line of a script runs", async () => {
  const folder = tempFolder({
    "a.ts": 'require("fs").writeFileSync(__dirname + "/ran", "");',
    "e.yaml": "version: 1\nexperiments:\n  e: { script: a.ts }",
  });
  for (const name of ["a.ts", "e.yaml"])
    await expect(loadExperiments({ kind: "file", file: join(folder, name) }, {})).rejects.toThrow(
      /trusted workspace/,
    );
  expect(existsSync(join(folder, "ran"))).toBe(false);
});

describe.skipIf(process.platform === "win32")("temporary files are gone", () => {
  const scratchOf = (pid) =>
    readdirSync(tmpdir()).filter((name) => name.startsWith(`shufflescope-scratch-${pid}-`));

  /** Starts a script that shuffles, says which process it is in, and then does `rest`. */
  async function start(rest) {
    const body = `const rdd = session.parallelize([1, 2]).repartition(2);\nawait rdd.count();\nrequire("fs").writeFileSync("pid", process.pid + "\\n");\n${rest}`;
    const folder = tempFolder({ "a.ts": script(body), "b.ts": script("return 1;") });
    const running = runCli(folder, "run", "a.ts");
    const read = () =>
      existsSync(join(folder, "pid")) && /^(\d+)\n/.exec(readFileSync(join(folder, "pid"), "utf8"))?.[1];
    return { running, folder, pid: Number(await vi.waitUntil(read, { timeout: 60_000 })) };
  }

  test.each([
    ["success", "return 1;", 0],
    ["failure", "throw new Error();", 1],
  ])("after %s", async (_, rest, code) => {
    const { running, pid } = await start(rest);
    expect([(await running).code, scratchOf(pid)]).toEqual([code, []]);
  });

  test.each([
    ["in a task", "await rdd.foreach(() => { for (;;); });"],
    ["on the driver", "for (;;);"],
    ["of waiting", "await new Promise(() => {});"],
  ])("after Ctrl+C in an endless loop %s", async (_, rest) => {
    const { running, pid } = await start(rest);
    expect(scratchOf(pid)).toHaveLength(1);
    running.child.kill("SIGINT");
    expect([(await running).code, scratchOf(pid)]).toEqual([130, []]);
  });

  test("after a kill, at the next start", async () => {
    const { running, folder, pid } = await start("for (;;);");
    running.child.kill("SIGKILL");
    process.kill(pid, "SIGKILL");
    await running;
    await vi.waitUntil(
      async () => (await runCli(folder, "run", "b.ts")).code === 0 && scratchOf(pid).length === 0,
      { timeout: 60_000 },
    );
    expect(scratchOf(pid)).toEqual([]);
  });
});

test.each([
  ["a user function", 'session.range(3).select(fails("id"))', /main\.ts:5: .*no 2/],
  ["a user function in SQL", 'session.sql("SELECT fails(id) FROM range(3)")', /main\.ts:5: .*no 2/],
  ["a step", 'session.range(3).select("di")', /main\.ts:9: \[UNRESOLVED_COLUMN\]/],
  ["a step in SQL", 'session.range(3).filter("di > 1")', /main\.ts:9: \[UNRESOLVED_COLUMN\]/],
  ["a built-in function", 'session.range(3).selectExpr("1 / id")', /main\.ts:10: \[DIVIDE_BY_ZERO\]/],
])("an error in %s of a DataFrame names the script's line", async (_, frame, message) => {
  const { stderr } = await run({
    "main.ts": script(`const last = 2n;
      const fails = session.udf.register("fails", (id: bigint) => {
        if (id === last) throw new Error("no " + id);
        return id;
      });
      // The frame is made on line 9.
      const frame = ${frame};
      return frame.collect();`),
  });
  expect(stderr).toMatch(message);
});
