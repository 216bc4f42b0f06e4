import { formatBytes } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";

/** The limits are far above real use. They bound the memory that an unclosed quote or a wrong format can take. */
export const MAX_RECORD_UNITS = 32 * 1024 * 1024;
export const MAX_COLUMNS = 100_000;
export const MAX_DEPTH = 200;

export const TOO_LONG = `This record is longer than the limit of ${formatBytes(MAX_RECORD_UNITS)}.`;
export const NOT_UTF8 = 'This line is not valid UTF-8. Set "encoding" to the code page of the file.';

/** A record that cannot be read, as plain data. */
export interface Fault {
  /** Another reading of the quotes may cure the first three. */
  readonly kind: "unclosed quote" | "stray quote" | "shape" | "value" | "limit";
  readonly message: string;
  readonly line: number;
  /** Where the record starts. */
  readonly offset: number;
}

export class FaultError extends ShufflescopeError {
  constructor(
    file: string,
    readonly fault: Fault,
  ) {
    super(fault.message, { file, line: fault.line });
  }
}

/** The fault that `scan` meets, if any. Other failures pass through. */
export function faultOf(scan: () => void): Fault | undefined {
  try {
    scan();
    return undefined;
  } catch (error) {
    if (error instanceof FaultError) return error.fault;
    throw error;
  }
}

/** A value or an option as a message shows it: quoted, escaped and short. */
export function shown(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
