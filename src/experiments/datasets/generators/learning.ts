/** Data for the classifiers and for k-means. The label is the last column. */
import { handLines } from "../../sample/poker";
import { type DatasetGenerator, indexedTable } from "../dataset-file";
import { Draws } from "../draws";

export const pokerHands: DatasetGenerator = (size, seed) =>
  [size, Math.ceil(size / 5)].map((hands, file) => ({
    name: file === 0 ? "train.csv" : "test.csv",
    lines: handLines(hands, 2 * seed + file),
    lineCount: hands + 1,
  }));

/** Each text column's values, from the worst for the applicant to the best. */
const GRADED = {
  employment: ["none", "temporary", "self-employed", "permanent"],
  housing: ["lodging", "renting", "owning"],
  history: ["defaulted", "late", "unknown", "clean"],
};
const PURPOSES = ["car", "home", "study", "travel"];

/** The decision follows a noisy score, in which `purpose` and `age` have no part. */
export const applications: DatasetGenerator = (size, seed) => [
  indexedTable(
    "applications.csv",
    `${Object.keys(GRADED).join()},purpose,age,income,decision`,
    size,
    (row) => {
      const draws = new Draws(seed, row);
      const income = Math.round(30_000 * Math.exp(draws.normal(0, 0.4)));
      let score = draws.normal(2 * Math.log(income / 30_000), 0.5);
      const graded = Object.values(GRADED).map((values) => {
        const grade = draws.between(0, values.length - 1);
        score += grade - (values.length - 1) / 2;
        return draws.chance(0.01) ? "" : values[grade]!;
      });
      const decision = score < -1 ? "refused" : score < 1 ? "reviewed" : "granted";
      return [...graded, draws.pick(PURPOSES), draws.between(18, 75), income, decision];
    },
  ),
];

/** The last two are close enough to overlap a little. */
const CENTRES = [
  [0, 8, 2, 1],
  [6, 2, 7, 5],
  [8, 4, 10, 7],
];

export const clusters: DatasetGenerator = (size, seed) => [
  indexedTable("points.csv", "x1,x2,x3,x4,cluster", size, (row) => {
    const draws = new Draws(seed, row);
    const cluster = draws.between(0, CENTRES.length - 1);
    return [...CENTRES[cluster]!.map((mean) => draws.normal(mean, 1).toFixed(3)), "abc"[cluster]!];
  }),
];
