/** What is picked out of a line of `explain`, whether this engine or real Spark printed it. */

/** The `#12L` of `price#12L`. It differs each time that a query is planned. */
export const ATTRIBUTE_ID = /#\d+L?\b/g;
/** Real Spark numbers its exchanges and subqueries too. */
export const PLAN_ID = /,? ?\[(?:plan_)?id=#?\d+\]/g;

export function withoutAttributeIds(text: string): string {
  return text.replace(ATTRIBUTE_ID, "");
}

/** Such as `Inner` or `LeftOuter`. */
export function joinTypeIn(detail: string): string | undefined {
  return /(?:^|, )(Inner|Cross|\w+Outer|Left(?:Semi|Anti|Single)|Existence)(?:,|$|Join)/.exec(detail)?.[1];
}
