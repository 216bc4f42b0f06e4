/**
 * The one-to-one matching of rows to columns with the largest sum of `gains`, by the Hungarian method. It gives each
 * row its column, or -1 if there are too few. With n on the shorter side and m on the longer, it takes n²m steps.
 */
export function bestMatching(gains: readonly (readonly number[])[]): number[] {
  const [rows, columns] = [gains.length, gains[0]?.length ?? 0];
  if (rows > columns) return ownersOf(columns, rows, (column, row) => -gains[row]![column]!);
  const owners = ownersOf(rows, columns, (row, column) => -gains[row]![column]!);
  return gains.map((_, row) => owners.indexOf(row));
}

/**
 * Each job's worker or -1, for the least total cost, with no more workers than jobs. Workers join one at a time, each
 * by the cheapest chain of reassignments that ends at a free job. The potentials keep every reduced cost at 0 or
 * above, so that Dijkstra's search finds that chain.
 */
function ownersOf(workers: number, jobs: number, cost: (worker: number, job: number) => number): number[] {
  // One more job, which stands for none, holds the worker that is joining.
  const start = jobs;
  const owners = new Array<number>(jobs + 1).fill(-1);
  const [workerPotentials, jobPotentials] = [new Float64Array(workers), new Float64Array(jobs + 1)];
  for (let joining = 0; joining < workers; joining++) {
    owners[start] = joining;
    const slack = new Float64Array(jobs + 1).fill(Infinity);
    const [cameFrom, isReached] = [new Int32Array(jobs + 1), new Uint8Array(jobs + 1)];
    let at = start;
    while (owners[at] !== -1) {
      isReached[at] = 1;
      const worker = owners[at]!;
      let next = -1;
      for (let job = 0; job < jobs; job++) {
        if (isReached[job]) continue;
        const reduced = cost(worker, job) - workerPotentials[worker]! - jobPotentials[job]!;
        if (reduced < slack[job]!) {
          slack[job] = reduced;
          cameFrom[job] = at;
        }
        if (next === -1 || slack[job]! < slack[next]!) next = job;
      }
      const least = slack[next]!;
      for (let job = 0; job <= jobs; job++) {
        if (isReached[job]) {
          workerPotentials[owners[job]!]! += least;
          jobPotentials[job]! -= least;
        } else slack[job]! -= least;
      }
      at = next;
    }
    for (; at !== start; at = cameFrom[at]!) owners[at] = owners[cameFrom[at]!]!;
  }
  return owners.slice(0, jobs);
}
