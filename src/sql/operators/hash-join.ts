import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { rowNumbers } from "../../columnar/selection";
import { stringCodes } from "../../columnar/string-codes";
import type { Broadcast } from "../../rdd/broadcast";
import type { Input } from "../../rdd/lineage/computation";
import { ascendingKeys } from "../expressions/comparator";
import { bytesOf, nullKeysOf, rowsFlagged } from "./batches";
import { CandidateJoiner, outputOfJoin } from "./candidate-join";
import { compileLookup } from "./hash-lookup";
import { buildHashTable, compareKeys, type HashTable } from "./hash-table";
import { type Join, type JoinKeys, unmarked } from "./joiner";
import { sortMergeJoin } from "./merge-join";
import { compileProjection } from "./project";
import { sortRows } from "./sort";

/** Up to four slots of two numbers, and a row's hash, group and start. */
const TABLE_BYTES_PER_ROW = 48;

function* probe(
  streamed: Iterable<Batch>,
  table: HashTable,
  join: Join,
  keys: JoinKeys,
  partition: number,
): Generator<Batch> {
  const joiner = new CandidateJoiner(join, partition);
  const keysOf = compileProjection(keys[joiner.stream], join.inputs[joiner.stream], partition);
  const lookUp = compileLookup(table, compareKeys(keys[0]));
  const built = unmarked(table.rows);
  if (table.rows.length <= BATCH_ROWS) codeByRow(table.rows);
  for (const batch of streamed) yield* joiner.joinCandidates(batch, built, lookUp(keysOf(batch)));
  yield* joiner.settle(joiner.build, built);
}

/** The strings of a small table repeat in the output. With their rows as codes, grouping need not hash them. */
function codeByRow({ length, columns }: Batch): void {
  for (const { type, values, nulls } of columns)
    if (type === "string" && !nulls && !stringCodes.has(values))
      stringCodes.set(values, { texts: values as string[], codes: rowNumbers(length) });
}

export function broadcastHashJoin(
  { chunks, partition }: Input<Batch>,
  join: Join,
  keys: JoinKeys,
  table: Broadcast<HashTable>,
): Iterable<Batch> {
  return outputOfJoin(probe(chunks, table.value, join, keys, partition), join);
}

/** `NOT IN`: a null on either side might be equal to anything on the other. */
export function* nullAwareAntiJoin(
  { chunks, partition }: Input<Batch>,
  join: Join,
  keys: JoinKeys,
  { value: table }: Broadcast<HashTable>,
): Generator<Batch> {
  if (table.rows.length === 0) {
    yield* chunks;
    return;
  }
  if (table.hasNullKey) return;
  const keysOf = compileProjection(keys[0], join.inputs[0], partition);
  const lookUp = compileLookup(table, compareKeys(keys[0]));
  for (const batch of chunks) {
    const own = keysOf(batch);
    const { rows, count } = lookUp(own);
    const matched = nullKeysOf(own) ?? new Uint8Array(batch.length);
    for (let i = 0; i < count; i++) matched[rows[i]!] = 1;
    yield rowsFlagged(batch, matched, 0);
  }
}

/** Where the build side of a partition does not fit in memory, both sides are sorted and merged instead. */
export function* shuffledHashJoin(input: Input, join: Join, keys: JoinKeys): Generator<Batch> {
  const { partition, task } = input;
  const { build, inputs } = join;
  const sides = input.dependencies as readonly Iterable<Batch>[];
  const claim = task.memory.claim();
  const rest = sides[build]![Symbol.iterator]();
  const held: Batch[] = [];
  function* heldAndRest(): Generator<Batch> {
    claim.release();
    while (held.length > 0) yield held.shift()!;
    yield* { [Symbol.iterator]: () => rest };
  }
  try {
    for (let next = rest.next(); !next.done; next = rest.next()) {
      held.push(next.value);
      if (!claim.grow(bytesOf(next.value) + next.value.length * TABLE_BYTES_PER_ROW)) continue;
      const dependencies = sides
        .with(build, heldAndRest())
        .map((chunks, side) =>
          sortRows({ chunks, partition, task }, inputs[side]!, ascendingKeys(keys[side]!)),
        );
      yield* sortMergeJoin({ ...input, dependencies }, join, keys);
      return;
    }
    const table = buildHashTable(held.splice(0), inputs[build], keys[build], partition);
    yield* outputOfJoin(probe(sides[1 - build]!, table, join, keys, partition), join);
  } finally {
    claim.release();
    rest.return?.();
  }
}
