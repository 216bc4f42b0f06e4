import { type DatasetGenerator, indexedTable, isoTime, secondsAt } from "../dataset-file";
import { Draws } from "../draws";
import { madeUpName } from "./words";

const TITLES = ["Apache_Spark", "PySpark", "MapReduce", "SQL", "Dataframe", "ETL", "Data_lake", "Hash_join"];
const CATEGORIES = ["engine", "concept", "architecture"];
const TYPES = ["link", "link", "link", "external", "other"];
const MONTHS = ["2025-05", "2025-06", "2025-07", "2025-08"];

/** The rarest pages have no category, which a left join shows. */
const [PAGES, PAGES_WITH_CATEGORY] = [500, 400];

const titleOf = (page: number): string => TITLES[page] ?? madeUpName(page);

export const clicks: DatasetGenerator = (size, seed) => {
  const months = MONTHS.slice(0, -1).map((month, index, { length }) => {
    const [start, end] = [secondsAt(month), secondsAt(MONTHS[index + 1]!)];
    const count = Math.ceil((size - index) / length);
    return indexedTable(`clicks_${month}.csv`, "prev_title,curr_title,type,n,ts", count, (row) => {
      const draws = new Draws(seed, index, row);
      const pages = [draws.rank(PAGES), draws.rank(PAGES)].map(titleOf);
      return [...pages, draws.pick(TYPES), draws.between(1, 500), isoTime(draws.between(start, end - 1))];
    });
  });
  const categories = indexedTable(
    "categories.csv",
    "curr_title,curr_category",
    PAGES_WITH_CATEGORY,
    (page) => [titleOf(page), CATEGORIES[Math.floor(page / 3) % CATEGORIES.length]!],
  );
  return [...months, categories];
};
