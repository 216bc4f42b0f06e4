/** A spot in a file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** How many characters it covers, where that is known. */
  readonly length?: number;
}

/** A failure as plain data, so that it crosses threads and processes and can be stored. */
export interface Problem {
  /** The cause, and the fix where one is known. It does not repeat `place`. */
  readonly message: string;
  readonly place?: Place;
  /** Only for a failure that no check foresaw. It goes to logs, never into a message. */
  readonly stack?: string;
}

/** A failure that the user can mend: bad input, a bad parameter, a query that makes no sense. */
export class ShufflescopeError extends Error {
  override readonly name = "ShufflescopeError";
  readonly problem: Problem;

  constructor(cause: string, place?: Place, stack?: string) {
    const problem: Problem = { message: cause, ...(place && { place }), ...(stack && { stack }) };
    super(describeProblem(problem));
    this.problem = problem;
  }

  static from({ message, place, stack }: Problem): ShufflescopeError {
    return new ShufflescopeError(message, place, stack);
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ShufflescopeError) return error.problem;
  if (error instanceof Error) return { message: error.message, stack: error.stack };
  return { message: String(error) };
}

/** `file:line:column: cause`, the form that terminals and editors turn into a link. */
export function describeProblem({ message, place }: Problem): string {
  if (!place) return message;
  const where = [place.file, place.line, place.column].filter((part) => part !== undefined).join(":");
  return `${where}: ${message}`;
}
