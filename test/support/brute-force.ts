/** k-NN by the book: float64, a full sort, no screen. */
export function nearestByBruteForce(points, query, k, metric) {
  const term = metric === "manhattan" ? Math.abs : (gap) => gap * gap;
  return points
    .map((point, row) => ({ row, distance: point.reduce((sum, x, i) => sum + term(x - query[i]), 0) }))
    .sort((a, b) => (a.distance === b.distance ? a.row - b.row : a.distance < b.distance ? -1 : 1))
    .slice(0, k);
}

/** Rows end in their label. */
export function predictByBruteForce(train, test, k, metric) {
  const points = train.map((row) => row.slice(0, -1));
  return test.map((query) => {
    const labels = nearestByBruteForce(points, query, k, metric).map(({ row }) => train[row].at(-1));
    const classes = [...new Set(labels)];
    const votes = classes.map((label) => labels.filter((other) => other === label).length);
    return classes[votes.indexOf(Math.max(...votes))];
  });
}
