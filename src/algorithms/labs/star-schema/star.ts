/** What both versions share: the surrogate keys, and the steps in which they differ. */
import type { DataFrame } from "../../../sql/api/data-frame";
import { col, xxhash64 } from "../../../sql/api/functions";

/** Puts the key, such as `brand_sk`, before the columns. A hash needs no counter, so each task makes its own keys. */
export function withKey(rows: DataFrame, key: string, id: string): DataFrame {
  return rows.filter(col(id).isNotNull()).select(xxhash64(id).alias(key), "*");
}

interface FactInputs {
  readonly items: DataFrame;
  readonly orders: DataFrame;
  readonly dimCustomer: DataFrame;
  readonly dimProduct: DataFrame;
  readonly dimDate: DataFrame;
}

export interface MonthOfSales {
  readonly year: number;
  readonly month: number;
  readonly facts: number;
  readonly subtotal: number | null;
}

export interface StarVersion {
  /** A brand or a category that is not known gives a null key. */
  products(products: DataFrame, dimBrand: DataFrame, dimCategory: DataFrame): DataFrame | Promise<DataFrame>;
  /** Each day that has an order, as `date`, `year`, `month`, `day` and `weekday`, where Monday is 0. */
  dates(orders: DataFrame): DataFrame;
  /** A row for each item whose order, customer, product and date are known. */
  facts(inputs: FactInputs, projectFirst: boolean): DataFrame | Promise<DataFrame>;
  months(facts: DataFrame): Promise<MonthOfSales[]>;
}
