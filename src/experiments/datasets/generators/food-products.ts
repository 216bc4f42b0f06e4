import { type DatasetGenerator, indexedTable, isoTime, secondsAt } from "../dataset-file";
import { Draws } from "../draws";
import { madeUpName, madeUpWord } from "./words";

const NUTRIENTS = "fat saturated-fat carbohydrates sugars fiber proteins salt sodium calcium iron".split(" ");
const HEADER = `code,creator,created_t,created_datetime,product_name,quantity,brands,countries_en,ingredients_text,nutriscore_grade,${NUTRIENTS.map((name) => `${name}_100g`).join()}`;
const FOODS = ["biscuits", "crème", "juice", "muesli", "pâté", "soup", "tea", "yoghurt"];
const COUNTRIES = ["France", "United States", "Spain", "Germany", "Italy", "Belgium"];
const GRADES = ["e", "unknown", "d", "c", "a", "b", "not-applicable"];
const [FIRST_DAY, LAST_DAY] = [secondsAt("2024-01"), secondsAt("2025-01") - 1];

/** The column names are those of Open Food Facts' export. The values are made up. */
export const foodProducts: DatasetGenerator = (size, seed) => [
  indexedTable("products.tsv", HEADER, size, (row) => {
    const draws = new Draws(seed, row);
    const unless = (probability: number, text: string): string => (draws.chance(probability) ? "" : text);
    const created = draws.between(FIRST_DAY, LAST_DAY);
    return [
      String(1000 + 7 * row).padStart(13, "0"),
      madeUpWord(draws.rank(100)),
      created,
      `${isoTime(created)}Z`,
      unless(0.03, `${madeUpName(draws.between(0, 5000))} ${draws.pick(FOODS)}`),
      unless(0.3, `${50 * draws.between(1, 20)} g`),
      unless(0.15, madeUpName(31 * draws.rank(2000))),
      draws.favour(COUNTRIES),
      draws.several(0, 25, () => madeUpWord(draws.rank(3000))).join(", "),
      draws.favour(GRADES),
      ...NUTRIENTS.map((_, rarity) => unless(0.05 + rarity / 12, (draws.fraction() * 10).toFixed(2))),
    ];
  }),
];
