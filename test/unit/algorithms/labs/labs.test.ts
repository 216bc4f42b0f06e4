import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runEntry, startSession } from "../../../support/engine";
import { tempFolder } from "../../../support/temp-folder";

/** The answer that all the variants agree on, as pairs. Each file is the input of its name. */
async function topOf(algorithm, files, params = {}, others = {}) {
  const inputs = Object.fromEntries(Object.keys(files).map((name) => [name, name]));
  const { agree, runs } = await runEntry({ algorithm, inputs, params }, tempFolder({ ...files, ...others }));
  expect(agree).toBe(true);
  return runs[0].answer.result.top.map(Object.values);
}

describe("wordcount", () => {
  const words = async (data, params, others) =>
    (await topOf("wordcount", { data }, params, others)).map((pair) => pair.join(" ")).join(", ");

  test.for([
    [{}, "été 2, ab 1, हिंदी 1"],
    [{ minLength: 1, top: 4 }, "été 2, a 1, ab 1, l 1"],
    [{ tokens: "ascii" }, "ab 1"],
    [{ tokens: "whitespace" }, "a 1, ab-x1 1, l'été 1, été, 1, हिंदी 1"],
  ])("splits by %j, and orders by count and then by word", async ([params, expected]) => {
    expect(await words("ÉTÉ,\u00a0l'été\r\n\r\nab-x1\ta हिंदी", params)).toBe(expected);
  });

  test("leaves out the stop words of a language, or of a file beside the experiment", async () => {
    const text = "The cat doesn't sleep\nLe chat qu'elle a";
    expect(await words(text, { stopwords: "english" })).toBe("cat 1, chat 1, elle 1, le 1, qu 1, sleep 1");
    expect(await words(text, { stopwords: "french" })).toBe("cat 1, chat 1, doesn 1, sleep 1, the 1");
    const list = { "stop.txt": "\uFEFFTHE, cat\r\n# sleep\r\ndoesn le qu elle\r\n" };
    expect(await words(text, { stopwords: "stop.txt" }, list)).toBe("chat 1, sleep 1");
    await expect(words(text, { stopwords: "englsh" })).rejects.toThrow(
      "stopwords must be none, english, french or the path of a file.",
    );
  });

  test("knows a stop word by either apostrophe, and with its accents apart", async () => {
    const params = { tokens: "whitespace", stopwords: "french" };
    expect(await words("C’est e\u0301te\u0301 c'est chat", params)).toBe("chat 1");
  });

  test("takes a column of any name, with nulls, and may find no word", async () => {
    const data = 'id,"a.b `c`"\n1,"one\ntwo one"\n2,\n';
    expect(await words(data, { column: "a.b `c`" })).toBe("one 2, two 1");
    expect(await words(data, { column: "id" })).toBe("");
  });
});

describe("the grouping labs", () => {
  const data = "id,a.key,value\n1,x,0.1\n2,x,0.2\n3,x,0.3\n4,,7.5\n5,y,\n6,w,0.6\n7,x,\n";

  test("average-by-key keeps a null key, passes over null values, and lists a key with none last", async () => {
    expect(await topOf("average-by-key", { data }, { partitions: 3 })).toEqual([
      [null, 7.5],
      ["w", 0.6],
      ["x", expect.closeTo(0.2, 12)],
      ["y", null],
    ]);
  });

  test("projection finds the plans the same when the key stands after the value", async () => {
    const entry = { algorithm: "projection", inputs: { data: "data" }, params: { format: "csv" } };
    const { runs } = await runEntry(entry, tempFolder({ data: "id,n,word\n1,2,x\n" }));
    expect(runs[0].conclusion.rerun.params).toEqual({ pruning: false });
  });

  test("projection offers no rerun where there is no column to leave out", async () => {
    const entry = { algorithm: "projection", inputs: { data: "data" }, params: { format: "csv" } };
    const { runs } = await runEntry(entry, tempFolder({ data: "k,v\ntrue,1\n" }));
    expect(runs[0].conclusion).toEqual({ text: expect.stringContaining("none to leave out") });
  });

  test("on Parquet, projection leaves its CSV variants out, and wordcount asks for a column", async () => {
    const folder = tempFolder();
    const rows = startSession().session.sql("SELECT 'x' AS k, 1 AS v, 2 AS other");
    await rows.write.parquet(join(folder, "data"));
    const inputs = { data: "data" };
    const { runs } = await runEntry({ algorithm: "projection", inputs, repeats: 2 }, folder);
    expect(runs.map(({ params }) => params.format)).toEqual(["parquet", "parquet"]);
    expect(runs[0].conclusion.text).toMatch(/^On Parquet/);
    expect(runs[0].warnings.map(({ message }) => message.split(":")[0])).toEqual([
      "format=csv, select=all was left out",
      "format=csv, select=needed was left out",
    ]);
    const onCsv = { algorithm: "projection", inputs, params: { format: "csv" } };
    await expect(runEntry(onCsv, folder)).rejects.toThrow("there is no CSV to read");
    await expect(runEntry({ algorithm: "wordcount", inputs }, folder)).rejects.toThrow("Name a column.");
  });

  test.for(["k,v\n", "k,v\nx,\n"])("a value column with no values is called that: %j", async (data) => {
    await expect(topOf("average-by-key", { data }, { value: "v" })).rejects.toThrow("holds no values");
  });

  test("0.0 and -0.0 are one key", async () => {
    const zeros = { data: "k,v\n0.0,1\n-0.0,2\n" };
    expect(await topOf("average-by-key", zeros, { key: "k" })).toEqual([["0.0", 1.5]]);
  });

  test("projection breaks a tie alike in both APIs, though a plain sum would round up", async () => {
    const entry = { algorithm: "projection", inputs: { data: "data" }, params: { partitions: 1, top: 2 } };
    const { agree, runs } = await runEntry(
      { ...entry, grid: { api: ["rdd", "dataframe"] } },
      tempFolder({ data }),
    );
    expect([agree, runs.length]).toEqual([true, 8]);
    expect(runs[0].answer.result.top[1]).toEqual({ key: "w", sum: 0.6 });
  });

  test.for([
    ["average-by-key", { value: "a.key" }, /"a.key" is STRING\..*data:2.*"x" is no number/],
    ["average-by-key", { where: "valu > 1" }, /where does not fit the data.*valu/],
    ["average-by-key", { key: "id", value: "id" }, 'key and value both name the column "id"'],
    ["projection", { key: "kye", format: "parquet" }, /"kye", which .*données test-\w+.data does not have/],
  ])("%s refuses %j", async ([algorithm, params, message]) => {
    await expect(topOf(algorithm, { data }, params)).rejects.toThrow(message);
  });
});

describe("join", () => {
  const files = {
    left: "k,n\n9007199254740993,1\n9007199254740992,2\n1,4\n1,8\n,16\n5,32\n2,\n",
    right: "id,name\n9007199254740993,big\n1,a\n1,b\n,null key\n7,unused\n2,no value\n",
  };
  const matched = Object.entries({ a: 12, b: 12, big: 1, "no value": null });

  test.for([
    ["left", [[null, 50], ...matched]],
    ["inner", matched],
  ])(
    "all six strategies give SQL's %s join, with repeated, null and very large keys",
    async ([how, sums]) => {
      expect(await topOf("join", files, { key: "k", rightKey: "id", how })).toEqual(sums);
    },
  );

  test("joins INT to BIGINT, and counts rows if there is nothing to sum", async () => {
    const sums = await topOf("join", { left: "id,note\n1,p\n1,q\n3,r\n", right: files.right });
    expect(sums).toEqual([...Object.entries({ a: 2, b: 2 }), [null, 1]]);
  });

  test("joins a date to its midnight", async () => {
    const right = "k,name\n2025-01-01 00:00:00,a\n2025-01-02 10:00:00,b\n";
    const sums = await topOf("join", { left: "k,n\n2025-01-01,1\n2025-01-02,2\n", right }, { how: "inner" });
    expect(sums).toEqual([["a", 1]]);
  });

  const launch = (data, grid) =>
    runEntry({ algorithm: "join", inputs: { left: "left", right: "right" }, grid }, tempFolder(data));

  test("warns where comparing as DOUBLE can match two ids", async () => {
    const { runs } = await launch({ ...files, right: "k,name\n1.5,a\n" }, { strategy: ["broadcast"] });
    expect(runs[0].warnings[0].message).toContain("BIGINT in left and DOUBLE in right");
  });

  test("leaves out a replicated join of too many rows, and runs the next", async () => {
    const data = { left: `k\n${"1\n".repeat(1_000_001)}`, right: "k,name\n1,a\n" };
    const { runs } = await launch(data, { strategy: ["replicated-left", "broadcast"] });
    expect(runs.map(({ answer }) => answer.result.top)).toEqual([[{ key: "a", sum: 1_000_001 }]]);
    expect(runs[0].warnings.at(-1).message).toMatch(/replicated-left.* was left out: .*1,000,001 rows/);
  });

  test("asks for the keys if no column is in both tables", async () => {
    await expect(topOf("join", files)).rejects.toThrow("Name the columns to join on with key and rightKey.");
  });
});
