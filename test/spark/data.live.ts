/** How rows get to Spark and back: uploads, files that the cluster reads, and writes. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inject, test } from "vitest";
import { col } from "../../src/sql/api/functions";
import { TABLES } from "../oracle/sql/case-file.mjs";
import { startSession } from "../support/engine";
import { tempFolder } from "../support/temp-folder";

const { backend } = inject("spark");
const NO_UPLOADS = { uploadLimitMb: 0 };
const numbered = (count, line, from = 0) =>
  Array.from({ length: count }, (_, i) => `${line(from + i)}\n`).join("");

function sessions(files, spark) {
  const folder = tempFolder(files);
  const options = { folder, partitions: 3 };
  return {
    folder,
    here: startSession(options).session,
    there: startSession({ ...options, backend, spark }).session,
  };
}

test("every type is uploaded, and comes back, exactly", async ({ expect }) => {
  const { here, there } = sessions();
  for (const sql of TABLES) here.sql(sql);
  const odd = String.raw`SELECT '\uFEFFa' AS s, NULL AS nothing, array() AS none, INTERVAL 14 MONTHS AS months,
    INTERVAL '1 02:03' DAY TO MINUTE AS span, -0.0D AS zero, map(array(1), struct(0.10 AS a, X'00' AS b)) AS deep`;
  for (const query of ["TABLE atoms", "TABLE nested", "TABLE nothing", odd]) {
    const [schema, rows] = [await here.sql(query).schema(), await here.sql(query).collect()];
    const frame = there.createDataFrame(rows, schema);
    expect(await frame.collect()).toEqual(rows);
    expect(await frame.dtypes()).toEqual(await here.sql(query).dtypes());
  }
});

test("an uploaded file gives the same positions, samples and splits, however unevenly it is cut", async ({
  expect,
}) => {
  const { here, there } = sessions({ "n.csv": `n\n${numbered(100, (n) => n)}`, "few.csv": "n\n1\n2\n" });
  await here.read.csv("n.csv").filter("n < 10 OR n > 70").repartition(2, "n").write.parquet("uneven");
  for (const path of ["n.csv", "few.csv", "uneven"]) {
    const draw = (session) => {
      const rows = session.read.load(path, { rowPosition: "at" });
      return Promise.all([rows.sample(0.5, 7), ...rows.randomSplit([1, 2], 3)].map((part) => part.collect()));
    };
    expect(await draw(there)).toEqual(await draw(here));
  }
});

test("a file too large to upload is read by the cluster as we read it", async ({ expect }) => {
  const { here, there } = sessions(
    {
      "data [v2]/a b.csv":
        'id;note;price;day\n1;"two\nlines";1.5;2024-02-29\n2; NA ;NA;\n3;"say ""hi"";";?;2020-01-01\n',
      "data [v2]/a.csv": `id;note;price;day\n${numbered(40, (n) => `${n};"";${n}.25;2021-01-01`, 4)}`,
      "parts/k=1/rows.jsonl": '{"a": 1, "b": {"c": [1.5]}}\n{"a": null}\n',
      "parts/k=2/rows.jsonl": '{"a": 3}\n',
      "graph.txt": "# nodes\n1\t2\n2\t3\n",
      "spaced.txt": "% nodes\n1  2\n\n 2 3 \n3 4\n",
    },
    NO_UPLOADS,
  );
  const reads = [
    ["data [v2]", { rowPosition: "at" }, "at"],
    ["data [v2]/*.csv", { limit: 4 }, "id"],
    ["parts", { rowPosition: "at" }, "at"],
    ["graph.txt", { format: "edges" }, "src"],
    ["spaced.txt", { format: "edges", rowPosition: "at" }, "at"],
  ];
  for (const [path, options, order] of reads) {
    const [ours, sparks] = [here, there].map((session) => session.read.load(path, options));
    const inOrder = (frame) => frame.orderBy(order).collect();
    expect(await sparks.dtypes()).toEqual(await ours.dtypes());
    expect(await inOrder(sparks)).toEqual(await inOrder(ours));
  }
  expect(await there.read.load("graph.txt", { format: "edges" }).explain()).toContain("FileScan text");
});

test("what the cluster cannot read as we do is an error, and no other number", async ({ expect }) => {
  const { there } = sessions(
    { "comma.csv": "a;b\n1,5;x\n2,5;y\n", "days.csv": "d,n\n31/01/2024,1\n" },
    NO_UPLOADS,
  );
  await expect(there.read.csv("comma.csv").collect()).rejects.toThrow("decimal commas");
  await expect(there.read.csv("days.csv").collect()).rejects.toThrow("CAST_INVALID_INPUT");
  expect(await there.read.csv("days.csv", { dateFormat: "dd/MM/yyyy" }).collect()).toEqual([
    { d: "2024-01-31", n: 1 },
  ]);
});

test("Spark writes files that we read back, and overwrites nothing that a local write would not", async ({
  expect,
}) => {
  const { folder, here, there } = sessions({ "mine/notes.md": "keep" });
  const query = `SELECT * FROM VALUES (1, ' a,"b"', TIMESTAMP'2024-02-29 01:02:03.000004'), (2, '=1+1', NULL) t(k, s, t)`;
  const rows = await here.sql(query).collect();
  for (const format of ["csv", "json", "parquet"]) {
    await there.sql(query).write.format(format).partitionBy("k").save(format);
    expect(
      await here.read.load(format).select("k", "s", col("t").cast("timestamp")).orderBy("k").collect(),
    ).toEqual(rows);
  }
  await there.sql(query).coalesce(1).write.csv("safe", { escapeFormulas: true });
  const part = readdirSync(join(folder, "safe")).find((name) => name.startsWith("part"));
  expect(readFileSync(join(folder, "safe", part), "utf8")).toContain("'=1+1");

  await expect(there.sql(query).write.mode("overwrite").csv("mine")).rejects.toThrow("no part of a table");
  await expect(there.read.parquet("parquet").write.mode("overwrite").parquet("parquet")).rejects.toThrow(
    "the query reads",
  );
  expect(await there.read.parquet("parquet").filter("k = 2").explain()).toMatch(/PartitionFilters: \[.*= 2/);
});

test("a mapped folder, and a path of the cluster, are written and read there alone", async ({ expect }) => {
  const [folder, cluster] = [tempFolder(), tempFolder()];
  const spark = { clusterPaths: { [folder]: `file://${cluster}` } };
  const { session, run } = startSession({ folder, backend, spark });
  await session.range(5).write.parquet("out/numbers");
  expect([existsSync(join(folder, "out")), existsSync(join(cluster, "out/numbers/_SUCCESS"))]).toEqual([
    false,
    true,
  ]);
  expect(run().warnings[0].message).toContain("not on this machine");
  expect(await session.read.parquet("out/numbers").count()).toBe(5);
  const url = decodeURI(pathToFileURL(join(cluster, "out/numbers")).href);
  expect(await session.sql(`SELECT sum(id) AS s FROM parquet.\`${url}\``).collect()).toEqual([{ s: 10n }]);
});
