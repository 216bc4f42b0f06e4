import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { serialize } from "../../rdd/shipping/codec";
import { attribute } from "../expressions/expression";
import { type RangePart, scanRange } from "../operators/scan";
import { SINGLE_PARTITION } from "../physical/arrangement";
import type { Source } from "../source";
import type { SourceSyntax } from "../syntax";

const BYTES_PER_ROW = 8;
const ID = { name: "id", type: "bigint", nullable: false } as const;

/** The numbers are cut into partitions where Spark cuts them. */
export function rangeSource(
  { start, end, step, partitions }: SourceSyntax & { kind: "range" },
  context: Context,
): Source {
  const [distance, stride] = step > 0n ? [end - start, step] : [start - end, -step];
  const rows = distance > 0n ? (distance + stride - 1n) / stride : 0n;
  const partitionCount = partitions ?? context.partitions;
  const boundary = (partition: number): bigint => (BigInt(partition) * rows) / BigInt(partitionCount);
  const part = (partition: number): RangePart => ({
    first: start + boundary(partition) * step,
    rows: Number(boundary(partition + 1) - boundary(partition)),
  });
  const id = attribute(0, ID);
  const keys = [{ expression: id, descending: step < 0n, nullsFirst: step > 0n }];
  return {
    schema: [ID],
    files: [],
    sizeInBytes: Number(rows) * BYTES_PER_ROW,
    rowCount: Number(rows),
    identity: `range ${start} ${end} ${step} ${partitionCount}`,
    operator: "Range",
    arrangement: {
      output: [id],
      partitionings: [partitionCount === 1 ? SINGLE_PARTITION : { by: "range", keys, count: partitionCount }],
      ordering: [keys],
    },
    describe: () => `(${start}, ${end}, step=${step}, splits=${partitionCount})`,
    scan: ({ ordinals }) =>
      Promise.resolve({
        partitionCount,
        dependencies: [],
        compute: computation(scanRange, step, ordinals.length),
        splits: Array.from({ length: partitionCount }, (_, partition) => serialize(part(partition))),
      }),
  };
}
