/**
 * Drops a cast to the type that a value already has, so that a scan sees the bare column.
 *
 *     Filter (cast(age as int) > 30)    =>    Filter (age > 30)
 *
 * It must not fire where `age` is a BIGINT.
 */
import { isCast } from "../../functions/cast";
import { transformExpressions } from "../../plan-expressions";
import type { Rule } from "../rule";

export const simplifyCasts: Rule = {
  name: "SimplifyCasts",
  apply: (plan) =>
    transformExpressions(plan, (node) =>
      isCast(node) && node.children[0]!.type === node.type ? node.children[0]! : node,
    ),
};
