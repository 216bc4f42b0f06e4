/**
 * The table that every side writes and reads, in a neutral form that JSON carries without loss: exact numbers,
 * days and microseconds as their digits (a decimal without its point), floats as the hex of a double's bits,
 * bytes as hex, a struct as the list of its fields, and a map as a list of pairs.
 */
const ROWS = 60;

export function bitsOf(number) {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(number);
  return Number.isNaN(number) ? "nan" : bytes.toString("hex");
}

const digits = (...values) => values.map(String);
const ends = (bits) => digits(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n, 0, -1, 7);
const nines = (count) => digits(10n ** BigInt(count) - 1n, 1n - 10n ** BigInt(count), 0, 1, -250);
const TEXTS = [
  "plain",
  "",
  "é 漢 😀",
  'b"b',
  "a,b;c",
  "two\nlines",
  " padded ",
  "NA",
  "007",
  "back\\slash",
  "#1",
];
const FLOATS = [0, -0, 0.1, -2.5e-10, 1e21, NaN, Infinity, -Infinity];

/** A type is Spark's name, or a list: "array" and its element, "map" with key and value, "struct" and its fields. */
const COLUMNS = {
  flag: ["boolean", [true, false]],
  i8: ["tinyint", ends(8)],
  i16: ["smallint", ends(16)],
  i32: ["int", ends(32)],
  i64: ["bigint", [...ends(64), "9007199254740993"]],
  f32: ["float", FLOATS.map(Math.fround).map(bitsOf)],
  f64: ["double", [...FLOATS, Number.MAX_VALUE, Number.MIN_VALUE].map(bitsOf)],
  d9: ["decimal(9,2)", nines(9)],
  d18: ["decimal(18,4)", nines(18)],
  d38: ["decimal(38,10)", nines(38)],
  text: ["string", TEXTS],
  day: ["date", digits(0, -1, 20_000, -25_000, 100_000)],
  moment: ["timestamp", digits(0, -1, 1_700_000_000_123_456, -2_000_000_000_000_000, 86_400_000_000)],
  bytes: ["binary", ["00ff80", "", "616263"]],
  numbers: [
    ["array", "int"],
    [[], ["1", null, "3"], [null], ["4"]],
  ],
  lists: [
    ["array", ["array", "string"]],
    [[["a"], [], null, ["b", null]], [], [[]]],
  ],
  lookup: [
    ["map", "string", "bigint"],
    [
      [
        ["a", "1"],
        ["b", null],
      ],
      [],
      [["__proto__", "-5"]],
    ],
  ],
  record: [
    ["struct", { name: "string", points: ["array", ["struct", { x: "int", price: "decimal(5,2)" }]] }],
    [
      ["p", [["1", "999"], null, [null, "-1"]]],
      [null, null],
      ["q", []],
    ],
  ],
  part: ["string", ["a", "x/y=z", "é %41"]],
};

export const TABLE = {
  columns: [["id", "int"], ...Object.entries(COLUMNS).map(([name, [type]]) => [name, type])],
  rows: Array.from({ length: ROWS }, (_, row) => [
    String(row),
    ...Object.values(COLUMNS).map(
      ([, values], column) => values[(row + column) % (values.length + 1)] ?? null,
    ),
  ]),
};

function typeName(type) {
  if (typeof type === "string") return type;
  const [kind, ...inner] = type;
  const parts =
    kind === "struct"
      ? Object.entries(inner[0]).map(([name, field]) => `${name}:${typeName(field)}`)
      : inner.map(typeName);
  return `${kind}<${parts.join()}>`;
}

export const ddlOf = ({ columns }) => columns.map(([name, type]) => `${name} ${typeName(type)}`).join(", ");

export function without({ columns, rows }, ...names) {
  const keep = (_, column) => !names.includes(columns[column][0]);
  return { columns: columns.filter(keep), rows: rows.map((row) => row.filter(keep)) };
}

/** What a CSV file can hold. */
export const FLAT = without(TABLE, "bytes", "numbers", "lists", "lookup", "record");

/** A table as a reader gives it back. */
export const asRead = ({ columns, rows }) => ({
  columns: columns.map(([name, type]) => [name, typeName(type)]),
  rows,
});
