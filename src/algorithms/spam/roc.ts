import type { Point } from "../../runs/answers/chart";
import type { Scored } from "./operations";

/** A stored curve has at most about this many points. */
const MOST_POINTS = 500;

/**
 * The ROC curve as [false positive rate, true positive rate], and the area under it. Tied scores make one
 * slanted step, which is the same as giving them their mid-rank. With one class there is neither.
 */
export function rocOf(rows: readonly Scored[]): { auc: number; curve: Point[] } | undefined {
  const sorted = [...rows].sort((a, b) => b.score - a.score);
  const corners: Point[] = [[0, 0]];
  let [ham, spam, doubleArea] = [0, 0, 0];
  sorted.forEach(({ label, score }, i) => {
    if (label === "spam") spam++;
    else ham++;
    if (sorted[i + 1]?.score === score) return;
    const [x, y] = corners.at(-1)!;
    doubleArea += (ham - x) * (spam + y);
    const before = corners.at(-2);
    if (before && (x - before[0]) * (spam - y) === (y - before[1]) * (ham - x)) corners.pop();
    corners.push([ham, spam]);
  });
  if (ham === 0 || spam === 0) return undefined;
  const stride = Math.ceil(corners.length / MOST_POINTS);
  return {
    auc: doubleArea / (2 * ham * spam),
    curve: corners
      .filter((_, i) => i % stride === 0 || i === corners.length - 1)
      .map(([x, y]) => [x / ham, y / spam]),
  };
}
