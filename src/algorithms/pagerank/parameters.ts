import {
  boolean,
  columns,
  COMMON_PARAMETERS,
  ids,
  integer,
  number,
  outputParameters,
  type ValuesOf,
} from "../parameters";

export const PAGERANK_PARAMETERS = {
  damping: number({
    description: "The chance of following a link, and not jumping.",
    min: 0,
    max: 1,
    inclusive: true,
    default: 0.85,
    prominent: true,
  }),
  iterations: integer({
    description:
      "How many iterations to run: 10 unless given. With a tolerance it is the most, 1,000 unless given.",
    min: 1,
    max: 10_000,
    prominent: true,
  }),
  tolerance: number({
    description: "Stops once an iteration changes all the scores together by less than this.",
    min: 0,
    max: 2,
  }),
  top: integer({ description: "How many of the best nodes to list.", min: 1, max: 10_000, default: 20 }),
  sources: ids({
    description: "Personalises the ranks: the walk starts at these nodes, and jumps only to them.",
  }),
  topSources: integer({
    description: "Takes this many of the best nodes of a plain run as the sources.",
    min: 1,
    max: 10_000,
  }),
  columns: columns({
    description: "In a table of edges, the columns of the start, the end and, if there is one, the weight.",
  }),
  weighted: boolean({
    description:
      "Whether a node's score is shared by the weights of its links. It is if the graph has weights.",
  }),
  copartition: boolean({
    description:
      "Partitions the links as the ranks are and caches them, so that they cross one shuffle only.",
    default: true,
    neutral: true,
  }),
  ...outputParameters("every node's score"),
  ...COMMON_PARAMETERS,
};

export type PageRankParams = ValuesOf<typeof PAGERANK_PARAMETERS>;
