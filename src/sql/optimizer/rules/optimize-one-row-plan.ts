/**
 * One row is in order already.
 *
 *     Sort [n ASC]
 *     +- Aggregate [], [count(1) AS n]    =>    Aggregate [], [count(1) AS n]
 *
 * It must not fire above an aggregate with keys.
 */
import { transformUp } from "../../tree";
import { mostRowsOf } from "../properties";
import type { Rule } from "../rule";

export const optimizeOneRowPlan: Rule = {
  name: "OptimizeOneRowPlan",
  apply: (plan) =>
    transformUp(plan, (node) => (node.kind === "sort" && mostRowsOf(node) <= 1 ? node.children[0] : node)),
};
