/** A shop's click log, with the usual mix: times, ids of 32 and 64 bits, prices, gaps, and text with some quoting. */
import { appendFileSync, writeFileSync } from "node:fs";
import { fractions } from "./data.mjs";

const HEADER = "event_time,event_type,product_id,category_id,category,brand,price,user_id,session\n";
const TYPES = ["view", "view", "view", "cart", "purchase"];
const CATEGORIES = [
  "electronics.phone",
  "appliances.kitchen.kettle",
  "",
  "apparel.shoes",
  '"home, garden"',
  "computers.notebook",
  "kids.toys",
];
const BRANDS = 2000;

/** Writes at least `bytes`, always the same, and gives each brand's events and cents. */
export function writeEvents(path, bytes) {
  const next = fractions(1);
  const below = (bound) => Math.floor(next() * bound);
  const hex = () =>
    below(2 ** 31)
      .toString(16)
      .padStart(8, "0");
  const totals = new Map();
  writeFileSync(path, HEADER);
  for (let written = 0, second = 0; written < bytes; second++) {
    const time = new Date(Date.UTC(2025, 0, 1, 0, second)).toISOString().slice(0, 19).replace("T", " ");
    let lines = "";
    for (let row = 0; row < 1000; row++) {
      const rank = below(below(BRANDS) + 1);
      const brand = rank === 0 ? null : `brand-${rank.toString(36)}`;
      const cents = 1 + below(below(200_000));
      const total = totals.get(brand) ?? totals.set(brand, { events: 0, cents: 0 }).get(brand);
      total.events++;
      total.cents += cents;
      const ids = [1_000_000 + below(5e7), `20530135${10_000_000_000 + below(1e9)}`];
      const rest = [
        CATEGORIES[below(CATEGORIES.length)],
        brand,
        cents / 100,
        5e8 + below(6e7),
        `${hex()}-${hex()}-${hex()}`,
      ];
      lines += `${[time, TYPES[below(TYPES.length)], ...ids, ...rest].join()}\n`;
    }
    appendFileSync(path, lines);
    written += lines.length;
  }
  return totals;
}
