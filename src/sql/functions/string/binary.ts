/** String functions that take BINARY too. Latin-1 has a character for each byte, so the same code serves both. */
import type { DataType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import type { Plain } from "../rows";

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** A copy, since a small Buffer is a view of a shared pool, all of which would travel with it. */
export const ownBytes = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes);

/** It keeps its last text, or a lambda that cuts one value into pieces would decode it all for each. */
function latin1Reader(): (bytes: Uint8Array) => string {
  let last: { readonly bytes: Uint8Array; readonly text: string } | undefined;
  return (bytes) => {
    if (last?.bytes !== bytes) last = { bytes, text: bufferOf(bytes).toString("latin1") };
    return last.text;
  };
}

function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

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
      const readers = call.children.map(({ type }) => (type === "binary" ? latin1Reader() : undefined));
      return (...args: Cell[]) => {
        const result = onText(...args.map((arg, i) => readers[i]?.(arg as Uint8Array) ?? arg));
        return typeof result === "string" ? latin1Bytes(result) : result;
      };
    },
  };
}
