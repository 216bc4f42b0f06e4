/** A stable counting sort: the rows of group `g` are `rows[starts[g]]` to before `rows[starts[g + 1]]`. */
export function groupRows(groups: Int32Array, count: number): { rows: Int32Array; starts: Int32Array } {
  const [rows, starts] = [new Int32Array(groups.length), new Int32Array(count + 1)];
  tally(groups, starts);
  accumulate(starts);
  place(groups, starts, rows);
  return { rows, starts };
}

// Each loop is a function of its own. V8 compiles a long loop while it runs, and would find those after it untried.

function tally(groups: Int32Array, counts: Int32Array): void {
  for (let row = 0; row < groups.length; row++) counts[groups[row]!]!++;
}

function accumulate(counts: Int32Array): void {
  for (let group = 1; group < counts.length; group++) counts[group]! += counts[group - 1]!;
}

function place(groups: Int32Array, ends: Int32Array, rows: Int32Array): void {
  for (let row = groups.length - 1; row >= 0; row--) rows[--ends[groups[row]!]!] = row;
}
