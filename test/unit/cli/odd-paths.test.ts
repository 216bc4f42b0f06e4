import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../support/temp-folder";

/** All that URLs, globs, shells and source code give a meaning to, and that every file system allows. */
const TYPED = "l'été #1 %41 [x] (y) &$";
/** As macOS spells it. */
const ODD = TYPED.normalize("NFD");
const DIST = join(import.meta.dirname, "../../../dist");
const crlf = (...lines) => `${lines.join("\r\n")}\r\n`;

/** The product, its scratch files and a workspace, all under such a name. The files name each other as typed. */
function installBeside(files) {
  const data = { [`${ODD}/${ODD}.csv`]: crlf("k,v", "a,1", "b,2", "a,3"), ...files };
  const root = tempFolder(
    Object.fromEntries(Object.entries(data).map(([name, text]) => [`${ODD}/work/${name}`, text])),
  );
  const [home, cwd] = [join(root, ODD), join(root, ODD, "work")];
  cpSync(DIST, join(home, "dist"), { recursive: true, filter: (path) => !path.endsWith("types") });
  const env = { ...process.env, TMPDIR: home, TEMP: home };
  const cli = (...args) =>
    spawnSync(process.execPath, [join(home, "dist/cli.js"), ...args, "--threads=1"], {
      cwd,
      env,
      encoding: "utf8",
    });
  const run = (...args) => {
    const { stdout, stderr, status } = cli("run", ...args, "--json");
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout).experiments.map(({ runs }) => runs[0].result);
  };
  return { cwd, cli, run };
}

test("a script imports, reads and writes under odd names, and its failure names the line", () => {
  const { cwd, cli, run } = installBeside({
    [`${ODD}/steps.ts`]: crlf(
      "export const twice = (row) => row.v * 2;",
      "export const fail = () => {",
      '  throw new Error("no");',
      "};",
    ),
    [`${ODD}.ts`]: crlf(
      'import { experiment } from "shufflescope";',
      `import { fail, twice } from "./${TYPED}/steps";`,
      `const read = (session) => session.read.csv("${TYPED}/l'é*.csv");`,
      'experiment("copies", async (session) => {',
      `  await read(session).write.partitionBy("k").parquet("${TYPED}/table");`,
      `  await read(session).rdd.map(twice).saveAsTextFile("${TYPED}/text");`,
      `  return [await session.read.parquet("${TYPED}/table").count(), await session.textFile("${TYPED}/text").collect()];`,
      "});",
      'experiment("fails", (session) => read(session).rdd.map(fail).collect());',
    ),
  });
  expect(run(`${ODD}.ts`, "--only=copies")).toEqual([[3, ["2", "4", "6"]]]);
  expect(readdirSync(cwd).sort()).toEqual([".shufflescope", ODD, `${ODD}.ts`]);
  expect(cli("run", `${ODD}.ts`, "--only=fails").stderr).toContain(`${join(ODD, "steps.ts")}:3: `);
});

test("an experiment file runs under odd names, and its report names no folder of this machine", () => {
  const entries = {
    query: { sql: `SELECT sum(v) FROM csv.\`${TYPED}/${TYPED}.csv\`` },
    clusters: {
      algorithm: "kmeans",
      inputs: { data: TYPED },
      params: { k: 1, features: ["v"], output: `${TYPED}2/out` },
    },
  };
  const { cwd, cli, run } = installBeside({
    [`${ODD}.experiments.yaml`]: crlf("version: 1", `experiments: ${JSON.stringify(entries)}`),
    [`${ODD}2/out/mine.csv`]: "mine",
  });
  const [query] = run(`${ODD}.experiments.yaml`, "--only=query", `--report=${ODD}.html`);
  expect(query.rows).toEqual([[6]]);
  expect(readFileSync(join(cwd, `${ODD}.html`), "utf8")).not.toMatch(/donn(é|%C3%A9)es/);
  expect(cli("run", `${ODD}.experiments.yaml`, "--only=clusters").stderr).toContain("it exists.");
});
