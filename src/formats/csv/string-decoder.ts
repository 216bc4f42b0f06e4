import { stringCodes } from "../../columnar/string-codes";
import { ALLOCATORS, flatVector, type Vector } from "../../columnar/vector";
import { AsciiCutter, LONGEST_CUT } from "../ascii-cutter";
import type { RowBlock } from "./row-block";

/** A column gives up the pool once it has added this many texts, if they were most of its rows. */
const TRIAL_TEXTS = 8192;

/** Decodes a column of strings. One that repeats is decoded once, in the kernel's pool, and shared. */
export class StringDecoder {
  private strings: string[] = [];
  private nulls: Uint8Array | undefined;
  private codes = new Int32Array(0);
  /** What the batch's codes refer to. Absent if the pool was emptied on the way. */
  private texts: readonly string[] | undefined;
  private rowsPooled = 0;
  private textsAdded = 0;

  constructor(
    private readonly block: RowBlock,
    private readonly field: number,
  ) {}

  begin(capacity: number): void {
    this.strings = ALLOCATORS.strings(capacity);
    this.nulls = undefined;
    this.codes = new Int32Array(capacity).fill(-1);
    this.texts = this.block.kernel.texts;
  }

  /** Puts the block's rows in the vector, from place `at` on. */
  append(at: number): void {
    const { block, field, codes, strings } = this;
    const { kernel, length, inKernel } = block;
    if (!inKernel) kernel.leftovers.fill(0, 0, length);
    else {
      if (this.textsAdded < TRIAL_TEXTS || 2 * this.textsAdded < this.rowsPooled) this.pool(at);
      else kernel.codes.fill(-1, 0, length);
      kernel.packTexts(field, length, LONGEST_CUT);
    }
    const { texts, leftovers: lengths } = kernel;
    const { nullValue } = block.layout.conventions;
    const cutter = new AsciiCutter(kernel.packed);
    for (let row = 0, end = 0; row < length; row++) {
      const code = codes[at + row]!;
      const text =
        code >= 0
          ? texts[code]!
          : lengths[row]! > 0
            ? cutter.text(end, (end += lengths[row]!))
            : block.text(row, field);
      const isNull = text === null || (nullValue !== undefined && text === nullValue);
      strings[at + row] = isNull ? "" : text;
      if (!isNull) continue;
      (this.nulls ??= new Uint8Array(codes.length))[at + row] = 1;
      codes[at + row] = -1;
    }
  }

  finish(length: number): Vector {
    const { strings, nulls, codes, texts } = this;
    strings.length = length;
    if (texts) stringCodes.set(strings, { texts, codes });
    return flatVector("string", strings, length === codes.length ? nulls : nulls?.slice(0, length));
  }

  private pool(at: number): void {
    const { block, field } = this;
    const { kernel, length } = block;
    this.textsAdded += kernel.poolTexts(field, length, (row) => block.text(row, field)!);
    this.rowsPooled += length;
    this.codes.set(kernel.codes.subarray(0, length), at);
    if (kernel.texts !== this.texts) this.texts = undefined;
  }
}
