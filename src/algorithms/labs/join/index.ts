import type { Algorithm } from "../../algorithm";
import { rankedAnswer } from "../ranking";
import { concludeJoin } from "./conclusion";
import { dataFrameJoin } from "./dataframe";
import { JOIN_PARAMETERS } from "./parameters";
import { rddJoin } from "./rdd";
import { openSides } from "./sides";

export const join: Algorithm<typeof JOIN_PARAMETERS> = {
  name: "join",
  title: "Join strategies",
  description:
    "A lab: joins two tables in six ways, and tells the join's shuffle from that of the sum after it.",
  inputForms: [["left", "right"]],
  parameters: JOIN_PARAMETERS,

  async run(session, inputs, params) {
    const sides = await openSides(session, inputs, params);
    const top = await (params.api === "rdd" ? rddJoin(session, sides, params) : dataFrameJoin(sides, params));
    const { value, groupBy } = sides.names;
    const title = `${value === null ? "Rows" : `Sum of ${value}`} by ${groupBy}`;
    return rankedAnswer(top, title, ["key", "sum"], sides.names);
  },

  lab: {
    variants: [
      ...["reduce-side", "replicated-right", "replicated-left"].map((strategy) => ({ api: "rdd", strategy })),
      ...["sort-merge", "shuffled-hash", "broadcast"].map((strategy) => ({ api: "dataframe", strategy })),
    ],
    conclude: concludeJoin,
  },
};
