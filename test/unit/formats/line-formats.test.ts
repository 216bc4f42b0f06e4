import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../support/temp-folder";
import { failureOf, read, readPath, schemaOf } from "./read-table";

test("text keeps every line as it is", async () => {
  expect(await read('# a\r\n\n "b", NA \n', { format: "text" })).toMatchObject({
    names: ["value"],
    rows: [["# a"], [""], [' "b", NA ']],
  });
});

describe("an edge list", () => {
  // A space after each line changes no value, and takes the line off the path for plain numbers.
  test("is read alike with and without spaces after its lines", async () => {
    const node = fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom("0", "7", "10", "999999999") },
      fc.constantFrom("07", "-1", "2147483648", "1.5", "x", "", "3 4", "#"),
    );
    const cases = fc.record({
      pairs: fc.array(fc.tuple(node, node), { maxLength: 6 }),
      sep: fc.constantFrom(" ", "\t", ","),
      end: fc.constantFrom("\n", "\r\n"),
      mode: fc.constantFrom("FAILFAST", "PERMISSIVE", "DROPMALFORMED"),
      schema: fc.constantFrom(undefined, schemaOf({ a: "int", b: "int" })),
    });
    const property = fc.asyncProperty(cases, async ({ pairs, sep, end, mode, schema }) => {
      const lines = [["1", "2"], ...pairs].map((pair) => pair.join(sep));
      const outcomeOf = (text) =>
        read(text, { format: "edges", sep, mode, schema }).then(
          ({ rows, types }) => [types, rows.map((row) => row.slice(0, 2))],
          ({ problem }) => [problem.place.line, problem.message],
        );
      expect(await outcomeOf(lines.join(end))).toEqual(await outcomeOf(lines.join(` ${end}`) + " "));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("of several batches keeps every edge", async () => {
    const edges = Array.from({ length: 2 * 8192 }, (_, i) => [i, (i * 7919) % 100_003]);
    const { rows } = await read(edges.map((edge) => edge.join("\t")).join("\n"), { format: "edges" });
    expect(rows.join() === edges.join()).toBe(true);
  });

  test.each([
    "1 2\n2  3\n",
    "# from to\n% note\n1\t2\r\n\r\n2\t3",
    "Source,Target\n1, 2\n2, 3\n",
    '"1";"2"\n"2";"3"\n',
  ])("%j", async (content) => {
    expect(await read(content, { format: "edges" })).toMatchObject({
      names: ["src", "dst"],
      rows: [
        [1, 2],
        [2, 3],
      ],
    });
  });

  test.each([
    ["1 9007199254740993\n", [1n, 9007199254740993n]],
    ["7 07\n", ["7", "07"]],
    ["New York\tNA\t0.5\n", ["New York", "NA", 0.5]],
    ['"Lee, Ann",Bob\n', ["Lee, Ann", "Bob"]],
  ])("%j keeps its nodes apart, in one type", async (content, row) => {
    expect((await read(content, { format: "edges" })).rows).toEqual([row]);
  });

  test.each([
    ["1 2\n3\n4 5\n", /^2: Expected two nodes, but found 1 field/],
    ["1;2;1,234\n", /^1: .*holds "1,234". Is "decimal" right/],
    ["%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n", /Matrix Market/],
  ])("%j is an error", async (content, message) => {
    expect(await failureOf(read(content, { format: "edges" }))).toMatch(message);
  });

  test("takes a schema and a mode", async () => {
    const options = {
      format: "edges",
      schema: schemaOf({ a: "bigint", b: "bigint" }),
      mode: "DROPMALFORMED",
    };
    expect(await read("1 2\n1 x\n3\n", options)).toMatchObject({
      names: ["a", "b"],
      rows: [[1n, 2n]],
      table: { info: { badRows: { count: 2 } } },
    });
  });
});

describe("an adjacency list", () => {
  test.each([
    "1 2 3\n2\n",
    "1\t2,3\n2\t\n",
    "1: 2, 3\n2:\n",
    "1:2,3\n2:",
    "1 -> 2 3\n2 ->\n",
    "1 [2, 3]\n2 []\n",
    "node,neighbors\n1,2,3\n2,,\n",
  ])("%j", async (content) => {
    expect(await read(content, { format: "adjacency" })).toMatchObject({
      names: ["node", "neighbors"],
      rows: [
        [1, [2, 3]],
        [2, []],
      ],
    });
  });

  test("may have spaces and colons in its names", async () => {
    expect((await read("New York\tLos Angeles\thttp://a.org\n", { format: "adjacency" })).rows).toEqual([
      ["New York", ["Los Angeles", "http://a.org"]],
    ]);
  });
});

describe("sparse features", () => {
  test("with an id and a label", async () => {
    expect(await read("d1 spam 7 9:0.5\nd2 ham\n", { format: "sparse" })).toMatchObject({
      names: ["id", "label", "indices", "values"],
      rows: [
        ["d1", "spam", [7, 9], [1, 0.5]],
        ["d2", "ham", [], []],
      ],
    });
  });

  test("as LIBSVM has them", async () => {
    expect((await read("+1 1:0.5 3:-2 # first\n-1 2:1e3\n", { format: "sparse" })).rows).toEqual([
      [1, [1, 3], [0.5, -2]],
      [-1, [2], [1000]],
    ]);
    expect(await failureOf(read("1 1:1\n0 qid:3\n", { format: "sparse" }))).toMatch(
      /^2: Expected a feature.*"qid:3"/,
    );
  });
});

const uneven = Array.from({ length: 12 }, (_, node) => `${node}${" 1".repeat(node % 4)}\n`).join("");

test.each([
  ["A.JSONL", '{}\n{"a":1}', "json"],
  ["records.txt", '[{"a":1}]', "json"],
  ["mail.txt", "d1 spam 7 9\nd2 ham 3\n", "sparse"],
  ["iris.scale", "1 1:-0.5 2:0.25\n2 1:0.1 2:1\n", "sparse"],
  ["graph.edges", "a b\n", "edges"],
  ["timed.edges", "1 2 1 1700000000\n2 3 1 1700000060\n", "csv"],
  ["table.json", "a,b\n1,2\n", "csv"],
  ["table.text", "a,b\n1,2\n", "csv"],
  ["notes.md", "# Notes\n\nShort\n", "text"],
  ["graph.txt", uneven, "adjacency"],
  ["graph.txt", "1 2\n2 3\n", "csv"],
  ["times.txt", "a 9:30 12:45\nb 10:00 13:15\n", "csv"],
  [
    "story.txt",
    "It was late, and the rain had not let up.\nNobody came to the door.\nWe left at nine or so that night.\n",
    "text",
  ],
  [
    "notes.txt",
    "id,note\n1,it was late and the rain had not let up\n2,nobody came to the door that night\n",
    "csv",
  ],
])("%s holding %j is read as %s", async (name, content, format) => {
  expect((await readPath(join(tempFolder({ [name]: content }), name))).table.info.format).toBe(format);
});
