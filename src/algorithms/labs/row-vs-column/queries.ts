/** What both versions are given, and what they answer. */

export const CLICKS = {
  prev_title: "string",
  curr_title: "string",
  type: "string",
  n: "bigint",
  ts: "timestamp",
};

export const [TOP_LINKS, TOP_PAIRS] = [50, 100];

export interface Question {
  readonly linkType: string;
  readonly titles: readonly string[];
  /** Each as 100 × year + month. Undefined stands for all. */
  readonly months: readonly number[] | undefined;
}

/** Rows of the grouping columns and `n`. Ties are in the order of the grouping columns. */
export type Queries = Readonly<Record<"q1" | "q2" | "q3", () => Promise<readonly object[]>>>;
