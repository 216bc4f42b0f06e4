import { appendFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { decompressing } from "../../../src/spark/event-log/codecs";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { logText, recorded, runOfLog, spark, warningsOf } from "../../support/spark-log";
import { tempFile, tempFolder } from "../../support/temp-folder";

const [START, END] = [logText(spark.start("données")), logText([spark.end()])];
const job = (id) => logText(spark.job(id));
const WHOLE = START + job(0) + END;
const rolling = (files) =>
  join(
    tempFolder(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`eventlog_v2_a/${name}`, text])),
    ),
    "eventlog_v2_a",
  );

test.each([
  ["with CRLF and a byte-order mark", `\ufeff${WHOLE.replaceAll("\n", "\r\n\r\n")}`],
  ["with no last line break", WHOLE.trimEnd()],
  ["gzipped", gzipSync(WHOLE)],
  ["zipped", zipSync({ "local-1": Buffer.from(WHOLE) })],
  [
    "zipped and rolling",
    zipSync({
      "a/events_2_a": Buffer.from(END),
      "a/events_1_a": Buffer.from(START + job(0)),
      "a/appstatus_a": Buffer.of(),
    }),
  ],
  ["with an unknown event", `${WHOLE}{"Event":"com.example.News"}\n`],
])("a log %s is read whole", async (_, content) => {
  expect(await runOfLog(tempFile(content, "log"))).toMatchObject({
    name: "données",
    status: "succeeded",
    totals: { inputBytes: 200 },
    warnings: [],
  });
});

test.each([
  ["a table", "a,b\n1,2\n", "not a Spark event log"],
  ["other JSON", '{"a":1}\n', "not a Spark event log"],
  ["binary data", Buffer.alloc(1000, 7), "not a Spark event log"],
  ["an empty file", "", "no Spark event"],
  ["snappy", readFileSync(recorded("start.snappy")), "compressed with snappy"],
  ["lzf", readFileSync(recorded("start.lzf")), "compressed with lzf"],
  ["two logs in an archive", zipSync({ a: Buffer.from(WHOLE), b: Buffer.from(WHOLE) }), "holds 2 logs"],
])("%s is refused by name", async (_, content, cause) => {
  const file = tempFile(content, "log");
  await expect(runOfLog(file)).rejects.toMatchObject({
    problem: { message: expect.stringContaining(cause), place: { file } },
  });
});

test("a folder stands for its one log, and names its logs if it has several", async () => {
  expect((await runOfLog(tempFolder({ "local-1": WHOLE, ".local-1.crc": "x" }))).totals.jobs).toBe(1);
  await expect(runOfLog(tempFolder({ "local-1": WHOLE, "local-2": WHOLE }))).rejects.toThrow(
    "local-1, local-2",
  );
});

test("two applications are never taken for one", async () => {
  const later = logText([{ ...spark.start("other").at(-1), Timestamp: 1 }]);
  await expect(runOfLog(tempFile(START + END + later, "log"))).rejects.toMatchObject({
    problem: { message: expect.stringContaining("second application"), place: { line: 4 } },
  });
  await expect(runOfLog(tempFolder({ events_1_a: WHOLE, "events_1_b.zstd": WHOLE }))).rejects.toThrow(
    "several applications: a, b",
  );
});

test("the files of a rolling log are read in the order of their numbers, and a gap is told", async () => {
  const folder = rolling({
    events_1_a: START,
    events_2_a: job(0),
    events_10_a: job(1) + END,
    appstatus_a: "",
  });
  const run = await runOfLog(join(folder, "events_2_a"));
  expect([[...run.jobs.keys()], warningsOf(run)]).toEqual([
    [0, 1],
    "The log lacks files 3 to 9 of its sequence.",
  ]);
});

test("a compacted file replaces those before it", async () => {
  const run = await runOfLog(
    rolling({
      events_1_a: START + job(0),
      events_2_a: job(1),
      "events_2_a.compact": START,
      events_3_a: job(2) + END,
    }),
  );
  expect([[...run.jobs.keys()], warningsOf(run)]).toEqual([[2], expect.stringContaining("compacted")]);
});

test("a bad line and a cut line are told with their numbers", async () => {
  const run = await runOfLog(tempFile(`${START}{"Event":"Spark\n${job(0)}${job(1).slice(0, -20)}`, "log"));
  expect([run.totals.inputBytes, run.jobs.get(1).unfinished, run.unfinished]).toEqual([400, true, true]);
  expect(warningsOf(run)).toMatch(/cut short in line 19\.\n1 line of log .* line 3\.\nThe log stops before/);
});

test("a changed byte in an lz4 log is noticed", async () => {
  const bytes = readFileSync(recorded("notebook.lz4"));
  bytes[bytes.indexOf("LZ4Block", 40_000) - 1] ^= 1;
  expect(warningsOf(await runOfLog(tempFile(bytes, "log")))).toContain("damaged (a wrong lz4 checksum)");
});

const PACKED = [
  recorded("notebook.lz4"),
  ...(hasSharedData ? [sharedData("eventlogs/rapids/aqeshuffle_eventlog.zstd")] : []),
];

test.each(PACKED)("%s gives the same text in pieces, and its start when cut", async (file) => {
  const bytes = readFileSync(file);
  const decode = (size) => {
    const pieces = [];
    const push = decompressing(file, (piece) => pieces.push(Buffer.from(piece)));
    for (let at = 0; at < bytes.length; at += size) push(bytes.subarray(at, at + size));
    return Buffer.concat(pieces);
  };
  const text = decode(bytes.length);
  for (const size of [7, 1001]) expect(decode(size).equals(text)).toBe(true);
  const cut = await runOfLog(tempFile(bytes.subarray(0, Math.floor(bytes.length * 0.8)), "log"));
  expect([cut.unfinished, cut.totals.tasks > 0]).toEqual([true, true]);
  expect(warningsOf(cut)).not.toMatch(/damaged|could not be read/);
});

/** Takes a step each time that the reader has caught up, and gives the number of jobs that it had told by then. */
async function follow(path, steps, signal?) {
  const seen = [];
  let jobs = 0;
  const onEvents = (events, isWaiting) => {
    jobs += events.filter(({ type }) => type === "jobStarted").length;
    if (isWaiting) steps[seen.push(jobs) - 1]();
  };
  return { seen, run: await runOfLog(path, { follow: "ifInProgress", onEvents, signal }) };
}

test("a log is followed through half a line, and through the rename that ends it", async () => {
  const file = tempFile(START + job(0).slice(0, 30), "local-1.inprogress");
  const finish = () => {
    appendFileSync(file, job(1) + END);
    renameSync(file, file.replace(".inprogress", ""));
  };
  const { seen, run } = await follow(file, [() => appendFileSync(file, job(0).slice(30)), finish]);
  expect([seen, run.status, run.totals.tasks, run.warnings]).toEqual([[0, 1], "succeeded", 4, []]);
});

test("a rolling log is followed into its next file, until the user cancels", async () => {
  const folder = rolling({ events_1_a: START, "appstatus_a.inprogress": "" });
  const cancel = new AbortController();
  const roll = () => {
    appendFileSync(join(folder, "events_1_a"), job(0));
    writeFileSync(join(folder, "events_2_a"), job(1));
  };
  const { seen, run } = await follow(folder, [roll, () => cancel.abort()], cancel.signal);
  expect([seen, run.unfinished, warningsOf(run)]).toEqual([
    [0, 2],
    true,
    expect.stringContaining("was stopped"),
  ]);
});
