/**
 * Tables with TPC-H's columns, proportions, ranges and ties between columns. They are not the rows of its own
 * generator, so its published answers do not apply.
 */
import { daysOf, formatDate, padded } from "../../../columnar/calendar";
import {
  type DatasetFile,
  type DatasetGenerator,
  type Fields,
  money,
  numbered,
  table,
} from "../dataset-file";
import { Draws } from "../draws";
import * as domains from "./tpch-domains";
import { madeUpName } from "./words";

const { NATIONS, REGIONS, SCHEMAS } = domains;
type TableName = keyof typeof SCHEMAS;

const NAMES = Object.keys(SCHEMAS) as TableName[];
const [SUPPLIERS_PER_PART, MOST_LINES] = [4, 7];
const [FIRST_ORDER, TODAY, LAST_ORDER] = [daysOf(1992, 1, 1)!, daysOf(1995, 6, 17)!, daysOf(1998, 8, 2)!];

interface Counts {
  readonly suppliers: number;
  readonly customers: number;
  readonly parts: number;
}

const comment = (draws: Draws): string =>
  draws.several(2, 6, () => draws.pick(domains.COMMENT_WORDS)).join(" ");
const retailCents = (part: number): number => 90_000 + (Math.floor(part / 10) % 20_001) + 100 * (part % 1000);

/** A part's suppliers are spread evenly over all of them, so no two are the same. */
function supplierOf(part: number, which: number, { suppliers }: Counts): number {
  return 1 + ((part + which * Math.floor(suppliers / SUPPLIERS_PER_PART)) % suppliers);
}

/** What suppliers and customers share. Nations take turns, so each has some even in a small table. */
function party(title: string, key: number, draws: Draws): Fields {
  const nation = (7 * key) % NATIONS.length;
  const phone = [10 + nation, draws.between(100, 999), draws.between(100, 999), draws.between(1000, 9999)];
  const address = `${draws.between(1, 999)} ${madeUpName(draws.between(0, 99_999))} Road`;
  return [
    key,
    `${title}#${padded(key, 9)}`,
    address,
    nation,
    phone.join("-"),
    money(draws.between(-99_999, 999_999)),
  ];
}

function part(key: number, draws: Draws): Fields {
  const maker = draws.between(1, 5);
  const phrase = (lists: string[][]): string => lists.map((words) => draws.pick(words)).join(" ");
  return [
    key,
    draws.several(5, 5, () => draws.pick(domains.COLOURS)).join(" "),
    `Manufacturer#${maker}`,
    `Brand#${maker}${draws.between(1, 5)}`,
    phrase(domains.TYPE_WORDS),
    draws.between(1, 50),
    phrase(domains.CONTAINER_WORDS),
    money(retailCents(key)),
    comment(draws),
  ];
}

/** An order's status and total follow from its lines. */
function order(key: number, draws: Draws, counts: Counts): { head: Fields; lines: Fields[] } {
  const day = draws.between(FIRST_ORDER, LAST_ORDER);
  let [number, open, total] = [0, 0, 0];
  const lines = draws.several(1, MOST_LINES, (): Fields => {
    const [part, quantity] = [draws.between(1, counts.parts), draws.between(1, 50)];
    const [cents, discount, tax] = [quantity * retailCents(part), draws.between(0, 10), draws.between(0, 8)];
    const shipped = day + draws.between(1, 121);
    const received = shipped + draws.between(1, 30);
    total += Math.round((cents * (100 - discount) * (100 + tax)) / 10_000);
    open += Number(shipped > TODAY);
    return [
      key,
      part,
      supplierOf(part, draws.between(0, SUPPLIERS_PER_PART - 1), counts),
      ++number,
      quantity,
      ...[cents, discount, tax].map(money),
      received > TODAY ? "N" : draws.pick(["A", "R"]),
      shipped > TODAY ? "O" : "F",
      ...[shipped, day + draws.between(30, 90), received].map(formatDate),
      draws.pick(domains.INSTRUCTIONS),
      draws.pick(domains.SHIP_MODES),
      comment(draws),
    ];
  });
  const drawn = draws.between(1, counts.customers);
  // Every third customer never orders.
  const customer = drawn % 3 === 0 ? drawn - draws.between(1, 2) : drawn;
  const status = open === 0 ? "F" : open === lines.length ? "O" : "P";
  const clerk = `Clerk#${padded(draws.between(1, 1000), 9)}`;
  const priority = draws.pick(domains.PRIORITIES);
  return {
    head: [key, customer, status, money(total), formatDate(day), priority, clerk, 0, comment(draws)],
    lines,
  };
}

/** Detection would read the prices as DOUBLE, and these views read them as exact decimals. */
const VIEWS = NAMES.map(
  (name) =>
    `CREATE OR REPLACE TEMP VIEW ${name} (${SCHEMAS[name]})\nUSING csv OPTIONS (path '${name}.csv', header 'true');\n`,
);

export const tpch: DatasetGenerator = (size, seed) => {
  const counts = {
    suppliers: Math.max(SUPPLIERS_PER_PART, Math.ceil(size / 150)),
    customers: Math.ceil(size / 10),
    parts: Math.ceil((2 * size) / 15),
  };
  const drawsOf = (name: TableName, key: number): Draws => new Draws(seed, NAMES.indexOf(name), key);
  const file = (name: TableName, count: number, rows: Iterable<Fields>): DatasetFile =>
    table(`${name}.csv`, SCHEMAS[name].match(/\w+_\w+/g)!.join(), count, rows);
  const keyed = (name: TableName, count: number, row: (key: number, draws: Draws) => Fields): DatasetFile =>
    file(
      name,
      count,
      numbered(count, (index) => row(index + 1, drawsOf(name, index + 1))),
    );

  function* lineitems(): Iterable<Fields> {
    for (let key = 1; key <= size; key++) yield* order(key, drawsOf("orders", key), counts).lines;
  }

  return [
    keyed("region", REGIONS.length, (key, draws) => [key - 1, REGIONS[key - 1]!, comment(draws)]),
    keyed("nation", NATIONS.length, (key, draws) => [
      key - 1,
      NATIONS[key - 1]!.name,
      NATIONS[key - 1]!.region,
      comment(draws),
    ]),
    keyed("supplier", counts.suppliers, (key, draws) => [
      ...party("Supplier", key, draws),
      key % 20 === 0 ? `Customer ${comment(draws)} Complaints` : comment(draws),
    ]),
    keyed("customer", counts.customers, (key, draws) => [
      ...party("Customer", key, draws),
      draws.pick(domains.SEGMENTS),
      comment(draws),
    ]),
    keyed("part", counts.parts, part),
    keyed("partsupp", counts.parts * SUPPLIERS_PER_PART, (key, draws) => {
      const part = Math.ceil(key / SUPPLIERS_PER_PART);
      const supplier = supplierOf(part, key % SUPPLIERS_PER_PART, counts);
      return [part, supplier, draws.between(1, 9999), money(draws.between(100, 100_000)), comment(draws)];
    }),
    keyed("orders", size, (key, draws) => order(key, draws, counts).head),
    file("lineitem", (size * (1 + MOST_LINES)) / 2, lineitems()),
    { name: "tables.sql", lines: VIEWS, lineCount: VIEWS.length },
  ];
};
