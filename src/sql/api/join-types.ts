import { suggest } from "../../runs/suggestion";
import { sqlError } from "../errors";
import type { JoinSyntax } from "../syntax";
import { checkedName } from "./column";

const JOIN_TYPES = {
  inner: "inner",
  cross: "cross",
  left: "left",
  left_outer: "left",
  leftouter: "left",
  right: "right",
  right_outer: "right",
  rightouter: "right",
  full: "full",
  outer: "full",
  full_outer: "full",
  fullouter: "full",
  semi: "semi",
  left_semi: "semi",
  leftsemi: "semi",
  anti: "anti",
  left_anti: "anti",
  leftanti: "anti",
} as const;

/** Each of Spark's spellings. */
export type JoinType = keyof typeof JOIN_TYPES;

/** @internal */
export function joinTypeOf(how: JoinType): JoinSyntax["type"] {
  const spelling = checkedName(how).toLowerCase();
  if (Object.hasOwn(JOIN_TYPES, spelling)) return JOIN_TYPES[spelling as JoinType];
  throw sqlError(
    "UNSUPPORTED_JOIN_TYPE",
    `There is no join type "${how}". ${suggest(how, Object.keys(JOIN_TYPES))}`,
  );
}
