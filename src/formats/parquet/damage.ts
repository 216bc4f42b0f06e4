import { ShufflescopeError } from "../../runs/problem";

/** Fails inside `decoding` when the file contradicts itself. */
export function check(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Error(otherwise);
}

/** The decoders throw plain errors at bytes that make no sense. This names the file and the part of it. */
export function decoding<T>(file: string, part: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof ShufflescopeError)
      throw ShufflescopeError.from({ place: { file }, ...error.problem });
    const cause = (error as Error).message.replace(/^parquet /, "");
    throw new ShufflescopeError(`This Parquet file is damaged in ${part}: ${cause}.`, { file });
  }
}
