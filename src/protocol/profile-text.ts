/** A column's profile for people, the same in the terminal and in the editor. */
import { formatCount } from "../runs/format";
import { cellText } from "../runs/answers/result-table";
import type { ColumnProfile } from "./datasets";

export interface ProfileFigure {
  readonly title: string;
  readonly text: (profile: ColumnProfile) => string;
}

const bound = (title: "min" | "max"): ProfileFigure => ({
  title,
  text: ({ type, [title]: cell }) => (cell === undefined || cell === null ? "" : cellText(type, cell)),
});

export const PROFILE_FIGURES: readonly ProfileFigure[] = [
  { title: "nulls", text: ({ nulls }) => formatCount(nulls) },
  {
    title: "distinct",
    text: ({ distinct, isDistinctExact }) =>
      distinct === undefined ? "" : `${isDistinctExact ? "" : "≈ "}${formatCount(distinct)}`,
  },
  bound("min"),
  bound("max"),
  {
    title: "mean",
    text: ({ mean }) => (typeof mean === "number" ? roundedMean(mean) : typeof mean === "string" ? mean : ""),
  },
];

/** Never with zeros in place of whole digits, which would put the mean of large values outside their range. */
function roundedMean(mean: number): string {
  if (Math.abs(mean) >= 1e13) return mean.toExponential(5);
  return String(Number(Math.abs(mean) < 1e4 ? mean.toPrecision(6) : mean.toFixed(2)));
}
