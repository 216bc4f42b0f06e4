import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { ShufflescopeError } from "../runs/problem";

/** A file as it was when first seen. Byte offsets into it hold only while it stays so. */
export interface InputFile {
  readonly path: string;
  readonly size: number;
  readonly modifiedMs: number;
}

export interface ByteSource {
  readonly path: string;
  /** Fills all of `target` with the bytes from `offset` on. */
  read(target: Uint8Array, offset: number): void;
}

export function inputFile(path: string): InputFile {
  const stats = attempt(path, () => statSync(path));
  if (!stats.isFile()) {
    throw new ShufflescopeError("This is not a regular file. Save the data to one first.", { file: path });
  }
  return { path, size: stats.size, modifiedMs: stats.mtimeMs };
}

/** An open file that counts the bytes it gives, and gives none once the file has changed. */
export class FileSource implements ByteSource {
  readonly path: string;
  private readonly descriptor: number;

  constructor(
    private readonly file: InputFile,
    private readonly counters: { inputBytes: number },
  ) {
    this.path = file.path;
    if (!existsSync(file.path))
      throw new ShufflescopeError("The file is gone. If its table was overwritten, read the table anew.", {
        file: file.path,
      });
    this.descriptor = attempt(file.path, () => openSync(file.path, "r"));
  }

  read(target: Uint8Array, offset: number): void {
    for (let filled = 0; filled < target.length;) {
      const count = attempt(this.path, () =>
        readSync(this.descriptor, target, { offset: filled, position: offset + filled }),
      );
      if (count === 0) throw fileChanged(this.path);
      filled += count;
    }
    this.counters.inputBytes += target.length;
    const { size, mtimeMs } = fstatSync(this.descriptor);
    if (size !== this.file.size || mtimeMs !== this.file.modifiedMs) throw fileChanged(this.path);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export function withSource<T>(
  file: InputFile,
  counters: { inputBytes: number },
  use: (source: ByteSource) => T,
): T {
  const source = new FileSource(file, counters);
  try {
    return use(source);
  } finally {
    source.close();
  }
}

export function fileChanged(path: string): ShufflescopeError {
  return new ShufflescopeError("The file changed while it was being read. Run again.", { file: path });
}

/** The cause alone, from a message such as "EACCES: permission denied, open 'a.csv'". */
export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

function attempt<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new ShufflescopeError(`Cannot read the file: ${describeFailure(error)}.`, { file: path });
  }
}
