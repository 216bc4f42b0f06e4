/** The Connect client against a mock server. What only a real Spark can show is in test/spark. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Setting } from "../../../src/experiments/definition/document";
import { parseExperiment } from "../../../src/experiments/definition/experiment";
import { parseAddress, tokensFrom } from "../../../src/protocol/backend";
import { findOnCluster } from "../../../src/spark/connect/cluster-paths";
import { readArrow } from "../../../src/spark/connect/wire/read-arrow";
import { MASK } from "../../../src/spark/event-log/secrets";
import { udf } from "../../../src/sql/api/user-functions";
import { runCli } from "../../support/cli";
import { runEntry, startSession } from "../../support/engine";
import { selfSigned, startMockSpark } from "../../support/mock-spark";
import { tempFile, tempFolder } from "../../support/temp-folder";

const TOKEN = "s3cret-T0KEN";
const query = (backend, spark) => startSession({ backend, spark }).session.sql("SELECT 7 AS n").collect();
const isQuery = ({ plan }) => plan?.root !== undefined;
const fail = (call, code, details) => Boolean(call.emit("error", { code, details }) || true);
const load = (entry, options) =>
  parseExperiment("e", new Setting(entry), tempFolder({ "d.csv": "a,b\n1,2\n" }), {
    allowScripts: true,
    ...options,
  });
const KNN = { algorithm: "knn", inputs: { data: "d.csv" } };

describe("backend in an experiment", () => {
  test("can be a query's own parameter, unless it looks like an address", async () => {
    const entry = (...backend) => ({ algorithm: undefined, sql: "SELECT :backend AS b", grid: { backend } });
    const { agree, runs } = await runEntry(entry("cpu", 7));
    expect([agree, runs.map(({ answer }) => answer.result.rows)]).toEqual([true, [[["cpu"]], [[7]]]]);
    await expect(runEntry(entry("localhost:15002"))).rejects.toThrow("backend must be local, or an address");
  });

  const SPARK = "sc://localhost:1";
  const pointsOf = async (...args) =>
    (await load(...args)).points.map(({ params }) => [params.backend, params.api]);

  test("it makes DataFrames the default on every point, and leaves a local run's parameters alone", async () => {
    expect(await pointsOf({ ...KNN, backend: SPARK })).toEqual([[SPARK, "dataframe"]]);
    expect(await pointsOf(KNN, { defaults: { backend: SPARK } })).toEqual([[SPARK, "dataframe"]]);
    expect(await pointsOf({ ...KNN, grid: { backend: ["local", SPARK] } })).toEqual([
      ["local", "dataframe"],
      [SPARK, "dataframe"],
    ]);
    expect((await load(KNN)).points[0].params).not.toHaveProperty("backend");
  });

  test("an entry overrides the setting, and the flag overrides both", async () => {
    expect(await pointsOf({ ...KNN, backend: "local" }, { defaults: { backend: SPARK } })).toEqual([
      ["local", "rdd"],
    ]);
    const grid = { backend: [SPARK, "sc://localhost:2"] };
    expect(await pointsOf({ ...KNN, grid }, { backends: ["local"] })).toEqual([["local", "rdd"]]);
    await expect(load({ ...KNN, grid, backend: SPARK })).rejects.toThrow("Keep one of them");
  });

  test("RDD versions are left out with a note, or refused if nothing else is left", async () => {
    const both = await load({ ...KNN, backend: SPARK, grid: { api: ["rdd", "dataframe"] } });
    const lab = await load({ ...KNN, algorithm: "wordcount", backend: SPARK });
    for (const { points } of [both, lab])
      expect(points).toMatchObject([
        { params: { api: "dataframe" }, note: expect.stringContaining("left out") },
      ]);
    await expect(load({ ...KNN, backend: SPARK, params: { api: "rdd" } })).rejects.toThrow("no RDD API");
  });

  test("output that this machine cannot look at needs overwrite", async () => {
    const folder = tempFolder({ "d.csv": "a,b\n1,2\n" });
    const spark = { clusterPaths: { [folder]: "s3a://bucket" } };
    for (const output of ["out", "s3a://bucket/out"])
      await expect(
        runEntry({ ...KNN, backend: SPARK, params: { output } }, folder, { spark }),
      ).rejects.toThrow("Set overwrite to true");
  });

  test("an untrusted workspace cannot name a server", async () => {
    for (const entry of [
      { backend: SPARK },
      { params: { backend: SPARK } },
      { grid: { backend: ["local", SPARK] } },
    ])
      await expect(load({ ...KNN, ...entry }, { allowScripts: false })).rejects.toThrow("trusted workspace");
  });

  test.for([
    { backend: `sc://localhost/;token=${TOKEN}` },
    { backend: `sc://me:${TOKEN}@localhost` },
    { backend: `sc://localhost/;x-api-key=${TOKEN}` },
    { backend: SPARK, inputs: { data: `s3a://me:${TOKEN}@bucket/t` } },
    { params: { backend: [`sc://localhost/;token=${TOKEN}`] } },
    { grid: { backend: `sc://localhost/;token=${TOKEN}` } },
    { grid: { backend: [`sc://localhost/;use_ssl=true;TOKEN=${TOKEN}`] } },
  ])("a secret in %j is refused, and not repeated", async (entry) => {
    const { message } = await load({ ...KNN, ...entry }).catch((error) => error);
    expect(message).toMatch(/backend|cannot hold a password/);
    expect(message).not.toContain(TOKEN);
  });
});

describe("the token", () => {
  test("it goes over TLS to a server whose certificate is trusted, and to no other", async () => {
    const tls = selfSigned("localhost");
    const { backend, endpoint, calls } = await startMockSpark({ tls });
    const spark = { tokens: { [endpoint]: TOKEN } };
    await expect(query(`${backend}/;use_ssl=true`, spark)).rejects.toThrow("certificate is not trusted");
    expect(calls).toEqual([]);
    await expect(query(backend)).rejects.toThrow("add ;use_ssl=true");

    const certificateFile = tempFile(tls.certificate, "ca.pem");
    expect(await query(`${backend}/;use_ssl=true`, { ...spark, certificateFile })).toEqual([{ n: 7n }]);
    expect(new Set(calls.map(({ authorization }) => authorization))).toEqual(new Set([`Bearer ${TOKEN}`]));
  });

  test("a certificate for another name is not trusted", async () => {
    const tls = selfSigned("elsewhere.invalid");
    const { backend } = await startMockSpark({ tls });
    const certificateFile = tempFile(tls.certificate, "ca.pem");
    await expect(query(`${backend}/;use_ssl=true`, { certificateFile })).rejects.toThrow(
      "certificate is not trusted",
    );
  });

  test("it goes to no address but its own", async () => {
    const [own, other] = [await startMockSpark(), await startMockSpark()];
    await query(other.backend, { tokens: tokensFrom({ SHUFFLESCOPE_SPARK_TOKEN: TOKEN }, [own.backend]) });
    await query(other.backend, { tokens: tokensFrom({ SHUFFLESCOPE_SPARK_TOKEN: TOKEN }, []) });
    expect(new Set(other.calls.map(({ authorization }) => authorization))).toEqual(new Set([undefined]));
    expect(() => tokensFrom({ SHUFFLESCOPE_SPARK_TOKEN: TOKEN }, [own.backend, other.backend])).toThrow(
      "which of",
    );
  });

  test("it is not sent in the clear to a name that is not known to be loopback", async () => {
    const { port, calls } = await startMockSpark();
    // The short form reaches the mock, and the check does not know it.
    const failure = query(`sc://127.1:${port}`, { tokens: { [`127.1:${port}`]: TOKEN } });
    await expect(failure).rejects.toThrow("in the clear");
    expect(calls).toEqual([]);
    expect(parseAddress("sc://127.0.0.1.example.invalid").isLoopback).toBe(false);
  });

  test("a refusal says what to do, and does not repeat it", async () => {
    const onCall = ({ authorization }, call) => fail(call, status.UNAUTHENTICATED, `bad ${authorization}`);
    const { backend, endpoint } = await startMockSpark({ onCall });
    await expect(query(backend)).rejects.toThrow("asks for a token");
    await expect(query(backend, { tokens: { [endpoint]: TOKEN } })).rejects.toThrow(
      "refused the token: bad Bearer *****.",
    );
  });

  test("the command line takes it from the environment, and keeps it out of all that it writes", async () => {
    const { backend, calls } = await startMockSpark();
    const folder = tempFolder({ "q.sql": "SELECT 7 AS n" });
    vi.stubEnv("SHUFFLESCOPE_SPARK_TOKEN", TOKEN);
    onTestFinished(() => vi.unstubAllEnvs());
    const { stdout, stderr } = await runCli(
      folder,
      "run",
      "q.sql",
      "--backend",
      backend,
      "--json",
      "--report",
      "r.html",
    );
    expect(JSON.parse(stdout).experiments[0].runs[0]).toMatchObject({
      result: { rows: [[7]] },
      totals: { stages: null },
    });
    expect(calls[0].authorization).toBe(`Bearer ${TOKEN}`);
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    expect(files.length).toBeGreaterThan(2);
    const written = files.map((file) => readFileSync(join(file.parentPath ?? file.path, file.name), "utf8"));
    expect([stdout, stderr, ...written].filter((text) => text.includes(TOKEN))).toEqual([]);
  });
});

describe("failures", () => {
  test("an unreachable server", async () => {
    const { backend, endpoint, server } = await startMockSpark();
    server.forceShutdown();
    await expect(query(backend)).rejects.toThrow(
      new RegExp(`Cannot reach Spark at ${endpoint} .*Check the address`),
    );
  });

  test("a stream that drops gives no rows", async () => {
    const onCall = (request, call, server) =>
      isQuery(request) &&
      Boolean(call.write({ schema: { struct: {} } }, () => server.forceShutdown()) || true);
    await expect(query((await startMockSpark({ onCall })).backend)).rejects.toThrow(
      /connection to Spark .* was lost/,
    );
  });

  test("a stream that ends after its schema is no empty result", async () => {
    const onCall = (request, call) =>
      isQuery(request) && Boolean(call.write({ schema: { struct: {} } }, () => call.end()) || true);
    await expect(query((await startMockSpark({ onCall })).backend)).rejects.toThrow("before it had sent");
  });

  test("Spark's errors hold no secret of the session's settings, and no password of a URL", async () => {
    const onCall = (request, call) =>
      isQuery(request) && fail(call, status.INTERNAL, `Denied ${TOKEN} at mysql://me:Hunter2@db`);
    const { session } = startSession({ backend: (await startMockSpark({ onCall })).backend });
    session.conf.set("spark.hadoop.fs.s3a.secret.key", TOKEN);
    await expect(session.sql("SELECT 7").collect()).rejects.toThrow(
      `Denied ${MASK} at mysql://me:${MASK}@db`,
    );
  });

  test("Spark's own error keeps its condition, and gets its place in the user's text", async () => {
    const details =
      "[UNRESOLVED_COLUMN.WITHOUT_SUGGESTION] No `nope`.  SQLSTATE: 42703; line 3 pos 2;\n'Project ['nope]";
    const { backend } = await startMockSpark({
      onCall: ({ explain }, call) => explain && fail(call, status.INTERNAL, details),
    });
    const frame = startSession({ backend }).session.statement("SELECT\n  nope", {
      file: "q.sql",
      line: 5,
      column: 1,
    });
    await expect(frame.collect()).rejects.toThrow(
      /^q.sql:6:3: \[UNRESOLVED_COLUMN.WITHOUT_SUGGESTION\] No `nope`.$/,
    );
  });

  test("RDD code and JavaScript functions are refused by name, before anything connects", async () => {
    const { backend, calls } = await startMockSpark();
    const { session } = startSession({ backend });
    for (const use of [
      () => session.parallelize([1]),
      () => session.textFile("a"),
      () => session.range(1).rdd,
    ])
      expect(use).toThrow("belongs to the RDD API");
    await expect(
      session
        .range(1)
        .select(udf((n) => n)("id"))
        .collect(),
    ).rejects.toThrow("JavaScript UDF");
    session.udf.register("mine", (n) => n);
    expect(() => session.sql("SELECT MINE(1)")).toThrow("JavaScript UDF");
    expect(calls).toEqual([]);
  });

  test("a cancel, once progress has come, interrupts Spark and ends the session", async () => {
    const progress = { stages: [{ id: 4, tasks: 10, completedTasks: 3 }] };
    const onCall = (request, call) => isQuery(request) && Boolean(call.write({ progress }) || true);
    const { backend, calls } = await startMockSpark({ onCall });
    const controller = new AbortController();
    const seen = [];
    const onUpdate = ({ type, events }) => {
      if (type === "events" && events[0].type === "stageSubmitted") controller.abort(seen.push(events[0]));
      if (type === "runRecorded") seen.push(events.at(-1));
    };
    await runEntry({ algorithm: undefined, sql: "SELECT 1", backend }, ".", {
      signal: controller.signal,
      onUpdate,
    });
    expect(seen).toMatchObject([{ stageId: 4, missing: 7 }, { ending: { status: "cancelled" } }]);
    expect(calls.slice(-2).map(({ method }) => method)).toEqual(["Interrupt", "ReleaseSession"]);
  });
});

describe("what is sent", () => {
  test("a file is uploaded once, and queries name what the cluster keeps", async () => {
    const { backend, calls } = await startMockSpark();
    const { session } = startSession({
      backend,
      partitions: 1,
      folder: tempFolder({ "d.csv": "a\n1\n2\n" }),
    });
    for (let time = 0; time < 2; time++) await session.read.csv("d.csv").collect();
    const uploads = calls.flatMap(
      ({ plan }) => plan?.command?.checkpoint?.input.project.input.local.data ?? [],
    );
    expect(uploads.map((data) => [...readArrow(data, [{ type: "int" }])[0].columns[0].values])).toEqual([
      [1, 2],
    ]);
    expect(calls.filter(isQuery).map(({ plan }) => plan.root.kept.text)).toEqual(["kept", "kept"]);
  });

  test("a checkpoint is released once no frame needs it, and a cache when the session ends", async () => {
    const { backend, calls } = await startMockSpark();
    const { session } = startSession({ backend });
    const released = () => calls.filter(({ plan }) => plan?.command?.forget).length;
    const needed = (await session.range(1).localCheckpoint(false)).limit(1);
    await session
      .range(2)
      .localCheckpoint(false)
      .then(() => undefined);
    setFlagsFromString("--expose-gc");
    await vi.waitUntil(() => (runInNewContext("gc")(), released() > 0), { timeout: 20_000 });
    await needed.cache().collect();
    expect(released()).toBe(1);
    await session.stop();
    const [persisted, freed] = ["persist", "unpersist"].map((kind) => calls.find((call) => call[kind])[kind]);
    expect(freed.relation).toEqual(persisted.relation);
  });

  test("a path of the cluster is not overwritten by a query that reads it", async () => {
    const { backend, calls } = await startMockSpark();
    const folder = tempFolder();
    const { session } = startSession({ backend, folder, spark: { clusterPaths: { [folder]: "s3a://b/w" } } });
    const copy = (from, to) => session.read.parquet(from).write.mode("overwrite").parquet(to);
    for (const [from, to] of [
      ["s3a://b/t", "s3a://b/t/"],
      ["s3a://b/t", "s3a://b/t/k=1"],
      ["s3a://b/t/k=1", "s3a://b/t"],
      ["s3a://b/t*/*.parquet", "s3a://b/t2"],
      ["t", "t"],
      ["t", "s3a://b/w/t"],
    ])
      await expect(copy(from, to)).rejects.toThrow("UNSUPPORTED_OVERWRITE.PATH");
    await copy("s3a://b/t", "s3a://b/t2");
    expect(calls.flatMap(({ plan }) => plan?.command?.write?.path ?? [])).toEqual(["s3a://b/t2"]);
  });

  test("the cluster is not sent to files in which Spark would find other rows", async () => {
    const folder = tempFolder({
      "_a.csv": "a,b\n1,2\n",
      "packed.csv": gzipSync("a,b\n1,2\n"),
      "gaps.csv": "a,b\n1,2\n,\n3,4\n",
      "seps/1.csv": "a,b\n1,2\n",
      "seps/2.csv": "a;b\n1;2\n",
      "pages/1.csv": "a,b\n1,tea\n",
      "pages/2.csv": Buffer.from("a,b\n1,thé\n", "latin1"),
      "alike/1.csv": "a,b\n1,tea\n",
      "alike/2.csv.gz": gzipSync('a,b\n1,"thé, vert"\n'),
    });
    const { backend } = await startMockSpark();
    const { session } = startSession({ backend, folder, spark: { uploadLimitMb: 0 } });
    const causes = {
      "_a.csv": "skips",
      "packed.csv": ".gz",
      "gaps.csv": "separators",
      seps: '"sep"',
      pages: '"encoding"',
    };
    for (const [path, cause] of Object.entries(causes))
      await expect(session.read.csv(path).collect()).rejects.toThrow(cause);
    expect(await session.read.csv("alike").collect()).toHaveLength(1);
  });

  test("a path is named as the cluster knows it, or not at all", () => {
    const folder = tempFolder();
    const settings = { clusterPaths: { [folder]: "s3a://b/all/", [join(folder, "hot")]: "hdfs:///hot" } };
    const find = (path) => findOnCluster(path, { address: parseAddress("sc://spark.invalid"), settings });
    expect([join(folder, "a", "b.csv"), join(folder, "hot"), `${folder}2`, "gs://x/y"].map(find)).toEqual([
      "s3a://b/all/a/b.csv",
      "hdfs:///hot",
      undefined,
      "gs://x/y",
    ]);
  });

  test.for([
    ["SELECT a, b FROM a x, (SELECT extract(year FROM c) FROM (b JOIN x.c))", ["a", "b"]],
    [
      "WITH a AS (SELECT * FROM b), c(n) AS (TABLE c) SELECT * FROM a, c WHERE n IS DISTINCT FROM a",
      ["b", "c"],
    ],
    ["FROM A |> WHERE t.from IN (b, c) |> JOIN c USING (b)", ["a", "c"]],
    ["SELECT * FROM a JOIN b ON a.x = b.x, c GROUP BY 1, csv.`no file`", ["a", "b", "c"]],
  ])("SQL stays text, and takes only the views that it reads: %s", ([text, names]) => {
    const { session } = startSession({ backend: "sc://localhost:1" });
    for (const name of ["a", "b", "c"]) session.range(1).createOrReplaceTempView(name);
    const { written } = session.sql(text).query;
    expect([written.text, [...written.tables.keys()]]).toEqual([text, names]);
  });
});
