/** String functions that take BINARY too. Latin-1 has a character for each byte, so the same code serves both. */
import type { DataType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import type { Plain } from "../rows";

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** A copy, since a small Buffer is a view of a shared pool, all of which would travel with it. */
export const ownBytes = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes);

const asBinary = (type: DataType): DataType => (type === "string" ? "binary" : type);

/** `onBytes` is the row to use when every text argument is BINARY. */
export function alsoBinary(row: Plain, onBytes = row): Plain {
  const isBinary = (args: readonly { type: DataType }[]): boolean => args[0]?.type === "binary";
  return {
    ...row,
    takes: `${row.takes}, or BINARY in place of each STRING`,
    print: (args, call, style) => (isBinary(call.children) ? onBytes : row).print!(args, call, style),
    signature(args) {
      const { parameters, result } = row.signature(args)!;
      return parameters.every((type, i) => type !== "string" || args[i]!.type === "binary")
        ? { parameters: parameters.map(asBinary), result: asBinary(result) }
        : { parameters, result };
    },
    run(call, partition) {
      if (!isBinary(call.children)) return row.run(call, partition);
      const onText = onBytes.run(call, partition) as (...args: Cell[]) => Cell | null;
      return (...args: Cell[]) => {
        const result = onText(
          ...args.map((arg) => (arg instanceof Uint8Array ? bufferOf(arg).toString("latin1") : arg)),
        );
        return typeof result === "string" ? ownBytes(Buffer.from(result, "latin1")) : result;
      };
    },
  };
}
