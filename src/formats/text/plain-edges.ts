/** Nearly every line of a large graph is two small numbers and one separator. Those are read from their bytes. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import type { DataType } from "../../columnar/types";
import { type Cell, flatVector } from "../../columnar/vector";
import type { LineCursor } from "../records/line-cursor";
import { CR, LF } from "../text-window";
import type { LineDialect } from "./line-syntax";

const [TAB, SPACE, ZERO] = [0x09, 0x20, 0x30];
/** So many always fit an INT. */
const MOST_DIGITS = 9;

export class PlainEdges {
  /** Those of the last line that `reads` took. */
  readonly nodes = new Int32Array(2);

  private constructor(
    readonly cursor: LineCursor,
    private readonly sep: number,
  ) {}

  /** Undefined unless the edges have no weights, and their nodes are of type INT or of none yet. */
  static over(
    cursor: LineCursor,
    { columns, comments, sep = " " }: LineDialect,
    types: readonly { readonly type: DataType | undefined }[],
  ): PlainEdges | undefined {
    const arePlain = columns.length === 2 && types.slice(0, 2).every(({ type = "int" }) => type === "int");
    return arePlain && /^[\t ,;|]$/.test(sep) && !/\d/.test(comments)
      ? new PlainEdges(cursor, sep.charCodeAt(0))
      : undefined;
  }

  /** False if the cursor's line is written in any other way. */
  reads(): boolean {
    const { units } = this.cursor.window;
    const gap = this.number(units, this.cursor.position, 0);
    if (gap < 0 || (units[gap] !== this.sep && (this.sep !== SPACE || units[gap] !== TAB))) return false;
    const end = this.number(units, gap + 1, 1);
    return end >= 0 && (units[end] === LF || units[end] === CR);
  }

  /** Gives where it ends, or -1. A node with a leading zero is text. */
  private number(units: Buffer, start: number, node: number): number {
    let at = start;
    let value = 0;
    for (let digit; (digit = units[at]! - ZERO) >= 0 && digit <= 9; at++)
      value = (Math.imul(value, 10) + digit) | 0;
    this.nodes[node] = value;
    return at === start || at - start > MOST_DIGITS || (units[start] === ZERO && at - start > 1) ? -1 : at;
  }
}

/** `wanted` are the places of some of the two nodes. `otherRow` gives those cells of any other line, if it is a row. */
export function* batchEdges(
  edges: PlainEdges,
  wanted: readonly number[],
  otherRow: () => readonly (Cell | null)[] | undefined,
): Generator<Batch> {
  for (;;) {
    const values = wanted.map(() => new Int32Array(BATCH_ROWS));
    const nulls = wanted.map((): Uint8Array | undefined => undefined);
    const length = fill(edges, wanted, values, nulls, otherRow);
    const columns = values.map((own, i) =>
      flatVector("int", own.subarray(0, length), nulls[i]?.subarray(0, length)),
    );
    if (length > 0) yield { length, columns };
    if (length < BATCH_ROWS) return;
  }
}

function fill(
  edges: PlainEdges,
  wanted: readonly number[],
  values: readonly Int32Array[],
  nulls: (Uint8Array | undefined)[],
  otherRow: () => readonly (Cell | null)[] | undefined,
): number {
  let length = 0;
  while (length < BATCH_ROWS && edges.cursor.next()) {
    if (edges.reads()) {
      for (let i = 0; i < wanted.length; i++) values[i]![length] = edges.nodes[wanted[i]!]!;
    } else {
      const row = otherRow();
      if (!row) continue;
      for (let i = 0; i < row.length; i++) {
        if (row[i] === null) (nulls[i] ??= new Uint8Array(BATCH_ROWS))[length] = 1;
        else values[i]![length] = row[i] as number;
      }
    }
    length++;
  }
  return length;
}
