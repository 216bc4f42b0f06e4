import snappy from "./generated/snappy";
import { Kernel } from "./wasm";

interface Exports {
  decompress(input: number, inputEnd: number, output: number, outputEnd: number): number;
}

/** A thread keeps one instance for pages of up to this size. A larger page has one to itself. */
const USUAL_BYTES = 8 * 1024 * 1024;
/** The longest copy, and the block that it is rounded up to. */
const SLACK = 128;
/** Three bytes stand for at most 64. */
const MOST_RATIO = 22;

type Instance = ReturnType<typeof kernel.instantiate<"input" | "output">>;

const kernel = new Kernel<Exports>(snappy);
const instanceFor = (bytes: number): Instance =>
  kernel.instantiate({ input: bytes + SLACK, output: bytes + SLACK });
let usual: Instance | undefined;

/** The `length` bytes that the elements of a Snappy block stand for. Undefined if they stand for anything else. */
export function decompressSnappy(elements: Uint8Array, length: number): Uint8Array | undefined {
  if (length > MOST_RATIO * elements.length) return undefined;
  const bytes = Math.max(elements.length, length);
  const { exports, buffer, at } =
    bytes > USUAL_BYTES ? instanceFor(bytes) : (usual ??= instanceFor(USUAL_BYTES));
  new Uint8Array(buffer).set(elements, at.input);
  if (!exports.decompress(at.input, at.input + elements.length, at.output, at.output + length))
    return undefined;
  // Not `slice`, which clears the bytes before it fills them.
  return new Uint8Array(new Uint8Array(buffer, at.output, length));
}
