import { expect, test } from "vitest";
import { failureOf, read } from "./read-table";

const content = (values) => `n,on\n${values.map((value) => `1,"${value}"\n`).join("")}`;
async function column(values, options = {}) {
  const { types, rows, warnings } = await read(content(values), options);
  return { type: types[1], values: rows.map((row) => row[1]), warnings };
}

test.each([
  "2025-03-24",
  "2025/3/24",
  "24/03/2025",
  "3/24/2025",
  "24.03.2025",
  "24-03-2025",
  "24 Mar 2025",
  "24-MAR-2025",
  "March 24, 2025",
  "Mon, 24th March 2025",
])("%s is a date", async (text) => {
  expect(await column([text, "NA"])).toEqual({ type: "date", values: ["2025-03-24", null], warnings: [] });
});

test.each([
  ["2025-03-24T13:05:09.25Z", "2025-03-24 13:05:09.25"],
  ["2025-03-24 13:05:09 UTC", "2025-03-24 13:05:09"],
  ["2025-03-24T00:30:00+01:00", "2025-03-23 23:30:00"],
  ["3/24/2025 12:05 AM", "2025-03-24 00:05:00"],
  ["24.03.2025 1:05:09 pm", "2025-03-24 13:05:09"],
])("%s is a timestamp, beside which a date is midnight", async (text, value) => {
  expect(await column([text, "2024-02-29"])).toMatchObject({
    type: "timestamp",
    values: [value, "2024-02-29 00:00:00"],
  });
});

test.each(["2025-02-29", "03/04/25", "2025-03", "12:30", "2025-03-04 25:00", "1.2.3"])(
  "%s stays text",
  async (text) => {
    expect(await column([text])).toMatchObject({ type: "string", values: [text] });
  },
);

test("one value, however far down, settles the order of day and month", async () => {
  const many = Array(20_000).fill("03/04/2025");
  expect((await column([...many, "13/04/2025"])).values[0]).toBe("2025-04-03");
  expect((await column([...many, "04/13/2025"])).values[0]).toBe("2025-03-04");
});

test("another column settles it, with a warning", async () => {
  expect(await read("a,b\n03/04/2025,04/13/2025\n")).toMatchObject({
    rows: [["2025-03-04", "2025-04-13"]],
    warnings: [expect.stringMatching(/^2: In column "a".*read as 2025-03-04.*"dateFormat"/)],
  });
});

test.each([
  ["03/04/2025", "dateFormat", ""],
  ["3-4-2025 1:05 PM", "timestampFormat", " 13:05:00"],
  ["03/04/2025 13:05:09.25", "timestampFormat", " 13:05:09.25"],
])("with nothing to go by, %s stays text, with advice that works", async (text, option, time) => {
  const { type, values, warnings } = await column([text]);
  expect([type, values, warnings.length]).toEqual(["string", [text], 1]);
  const [, named, dayFirst, monthFirst] =
    /^2: .*could be 2025-04-03 or 2025-03-04, so .* text. Set "(\w+)" to "(.*?)" or "(.*?)"/.exec(
      warnings[0],
    );
  expect(named).toBe(option);
  expect((await column([text], { [option]: dayFirst })).values).toEqual([`2025-04-03${time}`]);
  expect((await column([text], { [option]: monthFirst })).values).toEqual([`2025-03-04${time}`]);
  expect(await column([text], { types: { on: "string" } })).toMatchObject({ values: [text], warnings: [] });
});

test("a column that must be dates is refused while its order is open", async () => {
  expect(await failureOf(read(content(["03/04/2025"]), { types: { on: "date" } }))).toMatch(
    /^2: .*could be 2025-04-03 or 2025-03-04. Set "dateFormat"/,
  );
});

test("without inferDates, only a column given as dates is read so", async () => {
  const text = "a,b,c,d,n\n2025-03-24,2025-03-24 13:05,03/04/2025,24/03/2025,1\n";
  expect(await read(text, { inferDates: false, types: { d: "date" } })).toMatchObject({
    types: ["string", "string", "string", "date", "int"],
    rows: [["2025-03-24", "2025-03-24 13:05", "03/04/2025", "2025-03-24", 1]],
    warnings: [],
  });
});

test("both orders in one column, or a word among dates, leave it text and say why", async () => {
  for (const spoiler of ["04/13/2025", "soon"]) {
    expect(await column(["13/04/2025", spoiler])).toMatchObject({
      type: "string",
      warnings: [expect.stringMatching(`^3: .*starts with dates.*"${spoiler}"`)],
    });
  }
});

test("a pattern reads what no spelling does, and wins over ISO", async () => {
  expect((await column(["03/04/25"], { dateFormat: "dd/MM/yy" })).values).toEqual(["2025-04-03"]);
  expect((await column(["2025-03-04", "2025-03-04"], { dateFormat: "yyyy-dd-MM" })).values).toEqual([
    "2025-04-03",
    "2025-04-03",
  ]);
  expect((await column(["20250304"], { dateFormat: "yyyyMMdd", types: { on: "date" } })).values).toEqual([
    "2025-03-04",
  ]);
});
