/** The files of a small workspace, whose right answers follow from how they are made. */
export const TEST_ROWS = 50;
export const PARTITIONS = 4;

/** Two classes that lie far apart, so that k-NN gets every row right. */
export function points(rows, [near, far] = ["near", "far"]) {
  const row = (_, i) => `${(i % 2) * 1000 + (i % 37)},${i % 11},${i % 2 ? far : near}\n`;
  return `x,y,kind\n${Array.from({ length: rows }, row).join("")}`;
}

export const DATA = { "data/train.csv": points(200), "data/test.csv": points(TEST_ROWS) };

/** A file with one experiment. `k` is the last character of line 8. */
export function experiment(
  name,
  { train = "data/train.csv", test = "data/test.csv", k = 3, more = "" } = {},
) {
  return `version: 1
experiments:
  ${JSON.stringify(name)}:
    algorithm: knn
    inputs: { train: ${train}, test: ${test} }
    params:
      partitions: ${PARTITIONS}
      k: ${k}
    ${more}
`;
}

export const BOTH_APIS = "grid: { api: [rdd, dataframe] }";
export const RDD_ONLY = "grid: { api: [rdd] }";
