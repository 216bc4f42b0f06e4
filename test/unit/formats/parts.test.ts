import { appendFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BATCH_ROWS } from "../../../src/columnar/batch";
import * as formats from "../../../src/formats";
import { tempFile, tempFolder } from "../../support/temp-folder";
import {
  failureOf,
  inline,
  newCounters,
  openText,
  read,
  readPart,
  readPath,
  rowsOf,
  splitTable,
} from "./read-table";

const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const numbered = (from, to) =>
  `id,text\n${range(from, to)
    .map((id) => `${id},row ${id}\n`)
    .join("")}`;

describe("parts", () => {
  test.each([1, 2, 7, 1000])(
    "%i of them tile the rows and the bytes of several files",
    async (partitions) => {
      const files = {
        "a.csv": "",
        "b.csv": numbered(0, 9000),
        "c.csv": "id,text\n",
        "d.csv": `${numbered(9000, 9010)}\n\n`,
      };
      const table = await openText(tempFolder(files), {}, inline, 50_000);
      const parts = splitTable(table, partitions);
      const counters = newCounters();

      expect(parts).toHaveLength(partitions);
      for (const part of parts) {
        expect(Math.abs(part.rowCount - 9010 / partitions)).toBeLessThan(1);
        expect(rowsOf(part, counters, [0]).flat()).toEqual(
          range(part.firstRow, part.firstRow + part.rowCount),
        );
      }
      expect(counters).toEqual({
        filesRead: 4,
        inputRecords: 9010,
        inputBytes: Object.values(files).join("").length,
      });
    },
  );

  test("outnumbering the rows, some are empty", async () => {
    const table = await openText(tempFile(numbered(0, 2)), {}, inline);
    expect(splitTable(table, 4).map((part) => rowsOf(part).length)).toEqual([0, 1, 0, 1]);
  });

  test("come in bounded batches of the wanted columns", async () => {
    const [part] = splitTable(await openText(tempFile(numbered(0, BATCH_ROWS + 1)), {}, inline), 1);
    expect([...readPart(part, [], newCounters())]).toEqual([
      { length: BATCH_ROWS, columns: [] },
      { length: 1, columns: [] },
    ]);
    expect([...readPart(part, [1, 0], newCounters())][1].columns).toEqual([
      { type: "string", values: [`row ${BATCH_ROWS}`], nulls: undefined, constant: false },
      { type: "int", values: Int32Array.of(BATCH_ROWS), nulls: undefined, constant: false },
    ]);
  });

  test.skipIf(!existsSync("/proc/self/fd"))("stop reading and close the file when abandoned", async () => {
    const content = numbered(0, 50_000);
    const [part] = splitTable(await openText(tempFile(content), {}, inline), 1);
    const counters = newCounters();
    const open = readdirSync("/proc/self/fd").length;
    const [batch] = readPart(part, [0], counters);
    expect(batch.length).toBe(BATCH_ROWS);
    expect(counters.inputBytes).toBeLessThan(content.length / 4);
    expect(readdirSync("/proc/self/fd")).toHaveLength(open);
  });

  test("refuse a file that changed or went after the survey", async () => {
    const path = tempFile(numbered(0, 3));
    const [part] = splitTable(await openText(path, {}, inline), 1);
    appendFileSync(path, "3,more\n");
    expect(() => rowsOf(part)).toThrow(`${path}: The file changed`);
    rmSync(path);
    expect(() => rowsOf(part)).toThrow(`${path}: The file is gone`);
  });
});

describe("limit", () => {
  test("hides later values and faults", async () => {
    const { types, rows } = await read('a,b\n1,2\n3,4\n0.5,x\n5\n6,"open\n', { limit: 2 });
    expect({ types, rows }).toEqual({
      types: ["int", "int"],
      rows: [
        [1, 2],
        [3, 4],
      ],
    });
  });

  test("reads little more than its rows", async () => {
    const { table, counters } = await read(numbered(0, 200_000), { limit: 10 });
    expect(table.info.surveyBytes).toBeLessThan(200_000);
    expect(counters.inputBytes).toBe(numbered(0, 10).length);
  });

  test("runs across files and leaves the rest unopened", async () => {
    const folder = tempFolder({ "1.csv": numbered(0, 2), "2.csv": numbered(2, 4), "3.csv": "PK\x03\x04" });
    const { rows, table } = await readPath(folder, { limit: 3 });
    expect(rows.map(([id]) => id)).toEqual([0, 1, 2]);
    expect(table.info).toMatchObject({ files: 2, rows: 3 });
  });
});

describe("several files", () => {
  test("share their types, though not their dialect", async () => {
    const { rows, types } = await readPath(
      tempFolder({ "1.csv": "a,b\n1,2\n", "2.csv": "\ufeffA;B\r\n0.5;\r\n" }),
    );
    expect({ types, rows }).toEqual({
      types: ["double", "int"],
      rows: [
        [1, 2],
        [0.5, null],
      ],
    });
  });

  test.each([
    ["a,b\n1,2\n", "a,b,c\n1,2,3\n", /Expected 2 columns, as in 1.csv, but found 3/],
    ["a,b\n1,2\n", "b,a\n1,2\n", /Expected column 1 to be "a", as in 1.csv, but found "b"/],
    ["a,b\n1,2\n", "3,4\n5,6\n", /Expected column 1 to be "a"/],
    ["1,2\n3,4\n", "a,b\n1,2\n", /has a header, but 1.csv has none/],
  ])("must agree: %j and %j", async (first, second, message) => {
    expect(await failureOf(readPath(tempFolder({ "1.csv": first, "2.csv": second })))).toMatch(message);
  });
});

test("the survey is one round of exported tasks, even through fields of many lines", async () => {
  const rounds = [];
  const parallel = (items, task) => {
    rounds.push({ items: items.length, exported: Object.values(formats).includes(task) });
    return inline(items, task);
  };
  const content = `id,text\n${'1,"one\ntwo, three\nfour"\n'.repeat(1000)}`;
  expect((await openText(tempFile(content), {}, parallel, 1001)).rowCount).toBe(1000);
  expect(rounds).toEqual([{ items: 24, exported: true }]);
});
