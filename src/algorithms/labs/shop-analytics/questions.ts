/** What the three versions are given, and what they answer. */

/** One flat file. A category's id is beyond 2^53, and is inferred as a BIGINT, never as a DOUBLE. */
export const EVENTS = {
  event_time: "timestamp",
  event_type: "string",
  product_id: undefined,
  category_id: undefined,
  category_code: "string",
  brand: "string",
  price: "double",
  user_id: undefined,
  user_session: "string",
};

export const [TOP_PRODUCTS, MOST_LISTED] = [10, 100];

export type Id = string | number | bigint;

export interface Overview {
  readonly events: bigint | number;
  readonly purchases: bigint | number;
  readonly revenue: number | null;
  readonly meanPrice: number | null;
}

interface Product {
  readonly product_id: Id;
  readonly category_id: Id | null;
  readonly category_code: string | null;
}

/**
 * The questions, on three tables that each version derives from the flat file: `events`, `products` and `brands`.
 * Where a product's events differ in its category or brand, it has the greatest. Ties are in the order of the names.
 */
export interface Shop {
  overview(): Promise<Overview>;
  /** The distinct `category_id`s of the file. */
  categories(): Promise<number>;
  /** What a session spent: the one that is named, or else the one that spent most. None if it bought nothing. */
  session(name: string | undefined): Promise<{ user_session: string; price: number | null } | undefined>;
  /** The first `MOST_LISTED` by id, and how many there are. */
  productsOf(brand: string): Promise<{ productCount: number; products: Product[] }>;
  meanPriceOf(brand: string): Promise<number | null>;
  eventsPerUser(): Promise<number | null>;
  topProducts(): Promise<{ product_id: Id; brand: string | null; revenue: number | null }[]>;
  eventsByHour(): Promise<{ hour: number; events: bigint | number }[]>;
  /** The `MOST_LISTED` dearest, by the mean price of their purchases. */
  brandsAbove(price: number): Promise<{ brand: string; meanPrice: number }[]>;
}

/** The rows of a query, whose columns are those that its question states. */
export async function rowsOf<T>(query: { collect(): Promise<unknown[]> }): Promise<T[]> {
  return (await query.collect()) as T[];
}

/** The value of a query of one row and one column. */
export async function valueOf<T>(query: { collect(): Promise<object[]> }): Promise<T> {
  return Object.values((await query.collect())[0]!)[0] as T;
}
