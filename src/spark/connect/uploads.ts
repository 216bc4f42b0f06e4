/** Rows of this machine as relations. They go as Arrow, once, and then the cluster keeps them. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Schema } from "../../columnar/types";
import { type Cell, cellAt } from "../../columnar/vector";
import type { FileTable } from "../../formats/open-table";
import { planScan, readScanPart } from "../../formats/scan-table";
import type { Context } from "../../rdd/context";
import type { Connection } from "./connection";
import { alias, cast, named } from "./literals";
import type { Operations } from "./operations";
import { bareRows, unionOf } from "./steps";
import type { Message } from "./wire/messages";

type Columns = readonly (readonly (Cell | null)[])[];

/** Fewer rows than this are cheaper to send with each query than to keep. */
const MOST_INLINE_BYTES = 16 * 1024;
/** Half of what a server takes in one message by default. */
const MOST_MESSAGE_BYTES = 64 * 2 ** 20;

export class Uploads {
  constructor(
    private readonly connection: Connection,
    private readonly operations: Operations,
    private readonly context: Context,
  ) {}

  /** Spark cuts them into partitions where the local engine does. */
  async rows(schema: Schema, columns: Columns, count: number): Promise<Message> {
    if (schema.length === 0) return bareRows(count);
    const pieces = await this.encode(schema, columns);
    if (pieces[0]!.length <= MOST_INLINE_BYTES && pieces.length === 1)
      return typed(schema, local(pieces[0]!));
    const whole = pieces.length === 1 ? local(pieces[0]!) : unionOf(await this.keepEach(pieces));
    return this.operations.keep(typed(schema, whole), true);
  }

  /** Each partition holds the rows that it would hold here, so that a seeded sample picks the same ones. */
  async table(table: FileTable, schema: Schema): Promise<Message> {
    const partitions = await this.read(table, schema.length);
    const sizes = partitions.map((columns) => columns[0]!.length);
    const [rows, { length }] = [table.rowCount, partitions];
    const cut = (i: number): number => Math.floor((i * rows) / length);
    const isEven =
      length === this.context.partitions &&
      sizes.every((size, i) => size > 0 && size === cut(i + 1) - cut(i));
    if (isEven || rows === 0) {
      const [only, ...more] = await this.encode(
        schema,
        schema.map((_, i) => partitions.flatMap((columns) => columns[i]!)),
      );
      if (more.length === 0) return this.operations.keep(typed(schema, local(only!)), true);
    }
    const encoded = await Promise.all(partitions.map((columns) => this.encode(schema, columns)));
    const fits = encoded.flat().reduce((bytes, piece) => bytes + piece.length, 0) <= MOST_MESSAGE_BYTES;
    const [oneRow] = await this.encode(
      schema,
      partitions[sizes.findIndex(Boolean)]!.map((cells) => cells.slice(0, 1)),
    );
    // Spark would optimize an empty relation away, and the later partitions would change their numbers.
    const empty = {
      filter: { input: single(local(oneRow!)), condition: { sql: { text: "spark_partition_id() < 0" } } },
    };
    const parts: Message[] = [];
    for (const [i, pieces] of encoded.entries())
      parts.push(
        sizes[i] === 0 ? empty : single(unionOf(fits ? pieces.map(local) : await this.keepEach(pieces))),
      );
    return this.operations.keep(typed(schema, unionOf(parts)), true);
  }

  /** A column beyond the table's own is the position of each row. */
  private async read(table: FileTable, width: number): Promise<Columns[]> {
    const { partitions, signal } = this.context;
    const counters = { filesRead: 0, inputBytes: 0, inputRecords: 0 };
    const read: Columns[] = [];
    let position = 0;
    for (const part of planScan(table, { partitions, columns: [...table.schema.keys()] })) {
      const columns = Array.from({ length: width }, (): (Cell | null)[] => []);
      for (const batch of readScanPart(part, counters)) {
        columns.forEach((cells, i) => {
          const vector = batch.columns[i];
          for (let row = 0; row < batch.length; row++) cells.push(vector ? cellAt(vector, row) : position++);
        });
        await nextTurn();
        signal.throwIfAborted();
      }
      read.push(columns);
    }
    return read;
  }

  /** Arrow streams that each fit in a message. Their columns are numbered, as users' names can repeat. */
  private async encode(schema: Schema, columns: Columns): Promise<Uint8Array[]> {
    const { wire } = await this.connection.ready();
    const numbered = schema.map((field, i) => ({ ...field, name: `c${i}` }));
    const whole = wire.writeArrow(numbered, columns);
    const { length } = columns[0]!;
    if (whole.length <= MOST_MESSAGE_BYTES || length === 1) return [whole];
    const half = (start: number, end?: number): Promise<Uint8Array[]> =>
      this.encode(
        schema,
        columns.map((cells) => cells.slice(start, end)),
      );
    return [...(await half(0, length >> 1)), ...(await half(length >> 1))];
  }

  private async keepEach(pieces: readonly Uint8Array[]): Promise<Message[]> {
    const kept: Message[] = [];
    for (const piece of pieces) kept.push(await this.operations.keep(local(piece), true));
    return kept;
  }
}

const local = (data: Uint8Array): Message => ({ local: { data } });
const single = (input: Message): Message => ({ repartition: { input, partitions: 1, shuffle: false } });

/** Gives the columns their names, and intervals their units, which Arrow does not tell. */
function typed(schema: Schema, input: Message): Message {
  const columns = schema.map(({ name, type }, i) =>
    alias(type.includes("interval ") ? cast(named(`c${i}`), type) : named(`c${i}`), name),
  );
  return { project: { input, columns } };
}
