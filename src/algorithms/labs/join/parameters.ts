import { choice, column, COMMON_PARAMETERS, type ValuesOf } from "../../parameters";
import { TOP } from "../ranking";

export const JOIN_PARAMETERS = {
  key: column({
    description: "The column of left to join on: the first that right has too, unless given.",
    prominent: true,
  }),
  rightKey: column({
    description: "The column of right to join on, if its name is another.",
    input: "right",
  }),
  groupBy: column({
    description: "The column of right to group the joined rows by: its first beside the key, unless given.",
    prominent: true,
    input: "right",
  }),
  value: column({
    description:
      "The column of left to sum: unless given, the first with fractions, or else the last of whole numbers. With no such column, rows are counted.",
    prominent: true,
  }),
  how: choice(["left", "inner"], {
    description: "Whether a row of left with no match stays, in the group null.",
  }),
  top: TOP,
  strategy: choice(
    ["reduce-side", "replicated-right", "replicated-left", "sort-merge", "shuffled-hash", "broadcast"],
    {
      description:
        "How to join. The first three are written with RDDs, and the others are a DataFrame's operators.",
      neutral: true,
    },
  ),
  ...COMMON_PARAMETERS,
};

export type JoinParams = ValuesOf<typeof JOIN_PARAMETERS>;
