import { type DatasetGenerator, type Fields, indexedTable, isoTime, money, secondsAt } from "../dataset-file";
import { Draws } from "../draws";
import { madeUpWord } from "./words";

const HEADER = "event_time,event_type,product_id,category_id,category_code,brand,price,user_id,user_session";
const CODES = [
  "electronics.phone",
  "electronics.audio",
  "computers.laptop",
  "home.kitchen",
  "apparel.shoes",
  "",
];
const [BRANDS, CATEGORIES, EVENTS_PER_SESSION] = [200, 300, 4];
const [PRODUCT, SESSION, EVENT] = [0, 1, 2];
const [START, SECONDS] = [secondsAt("2025-10-01"), 7 * 86_400];

/** Above 2^53 and close together, so that a reader which uses doubles merges them. */
const FIRST_CATEGORY_ID = 2_050_000_000_000_000_001n;

/** A product always has the same category, brand and price. Some have no brand. */
function product(seed: number, index: number): Fields {
  const draws = new Draws(seed, PRODUCT, index);
  const category = draws.rank(CATEGORIES);
  const brand = draws.chance(0.1) ? "" : madeUpWord(23 * draws.rank(BRANDS));
  const cents = Math.ceil(Math.exp(draws.normal(9, 1)));
  const categoryId = String(FIRST_CATEGORY_ID + BigInt(category));
  return [1_000_000 + index, categoryId, CODES[category % CODES.length]!, brand, money(cents)];
}

/** Events come in order of time, over one week. */
export const shopEvents: DatasetGenerator = (size, seed) => [
  indexedTable("events.csv", HEADER, size, (row) => {
    const session = Math.floor(row / EVENTS_PER_SESSION);
    const user = 500_000_000 + new Draws(seed, SESSION, session).between(0, Math.floor(size / 10));
    const draws = new Draws(seed, EVENT, row);
    const time = `${isoTime(START + Math.floor((row / size) * SECONDS)).replace("T", " ")} UTC`;
    const type = draws.chance(0.9) ? "view" : draws.pick(["cart", "purchase"]);
    return [time, type, ...product(seed, draws.rank(Math.ceil(size / 20))), user, `session-${session}`];
  }),
];
