import type { Coordinates } from "./points";

export interface Component {
  /** The share of the variance that lies along it. */
  readonly share: number;
  project(point: Coordinates): number;
}

const MOST_STEPS = 100;
/** A direction has settled when a step turns it by less than about a ten-thousandth of a radian. */
const SETTLED = 1 - 5e-9;

/** The first two, by power iteration: each is the direction of most variance in what the one before leaves. */
export function principalComponents(points: readonly Coordinates[]): [Component, Component] {
  const mean = points[0]!.map((_, i) => points.reduce((sum, point) => sum + point[i]!, 0) / points.length);
  const centred = (point: Coordinates): number[] => point.map((x, i) => x - mean[i]!);
  const rest = points.map(centred);
  const total = rest.reduce((sum, row) => sum + dot(row, row), 0);

  const next = (): Component => {
    const direction = widestDirection(rest);
    let variance = 0;
    for (const row of rest) {
      const along = dot(row, direction);
      variance += along * along;
      addMultiple(row, direction, -along);
    }
    return { share: variance / total || 0, project: (point) => dot(centred(point), direction) };
  };
  return [next(), next()];
}

function widestDirection(rows: readonly Coordinates[]): number[] {
  // Any one row could be square to the answer, and so could their plain sum, which is 0.
  let direction = rows[0]!.map(() => 0);
  rows.forEach((row, i) => addMultiple(direction, row, Math.sin((i + 1) ** 2)));
  direction = normalized(direction);
  for (let step = 0; step < MOST_STEPS; step++) {
    const [before, pulled] = [direction, direction.map(() => 0)];
    for (const row of rows) addMultiple(pulled, row, dot(row, before));
    direction = normalized(pulled);
    if (dot(direction, before) > SETTLED) break;
  }
  return direction;
}

/** Of length 1, with its largest entry positive. Zeros stay zeros. */
function normalized(vector: Coordinates): number[] {
  const largest = vector.reduce((most, x) => (Math.abs(x) > Math.abs(most) ? x : most), 0);
  const scaled = vector.map((x) => x / largest || 0);
  const length = Math.sqrt(dot(scaled, scaled));
  return scaled.map((x) => x / length || 0);
}

function dot(a: Coordinates, b: Coordinates): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

function addMultiple(target: number[], vector: Coordinates, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i]! += factor * vector[i]!;
}
