import { type FileHandle, open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { RunEvent } from "../../runs/events";
import { ShufflescopeError } from "../../runs/problem";
import { LogDecoder } from "./log-decoder";
import { isInProgress, locateLog, type LogLocation, partNumber, partsOf } from "./log-files";
import { Translator } from "./translator";
import { decodeZip, isZip, LARGEST_ARCHIVE } from "./zipped-log";

const PIECE_BYTES = 1 << 16;
const POLL_MS = 200;
/** How often a long read hands over what it has. */
const TELL_MS = 500;

export interface ReadOptions {
  /** Waits for more, until the application ends. `ifInProgress` does so only if Spark has marked the log as unfinished. */
  readonly follow?: boolean | "ifInProgress";
  /** Stops reading. What was read by then is the run. */
  readonly signal?: AbortSignal;
  /** Gets every event of the run once, in order. `isWaiting` says that the log has no more for now. */
  readonly onEvents?: (events: readonly RunEvent[], isWaiting: boolean, translator: Translator) => void;
}

/** The events of the run that a Spark event log records. Only they are held in memory, never the log. */
export async function readEventLog(path: string, options: ReadOptions = {}): Promise<RunEvent[]> {
  const { follow = false, signal, onEvents } = options;
  const location = await locateLog(path);
  const translator = new Translator(location.path);
  const decoder = new LogDecoder(translator);
  const wasInProgress = await isInProgress(location);
  const follows = follow === "ifInProgress" ? wasInProgress : follow;
  const batches: RunEvent[][] = [];
  let toldAt = Date.now();
  const tell = (events: RunEvent[], isWaiting: boolean): void => {
    toldAt = Date.now();
    if (events.length > 0) batches.push(events);
    if (events.length > 0 || isWaiting) onEvents?.(events, isWaiting, translator);
  };
  const mayGrow = async (): Promise<boolean> =>
    follows && !translator.hasEnded && !signal?.aborted && (!wasInProgress || (await isInProgress(location)));
  const wait = async (): Promise<void> => {
    tell(translator.take(), true);
    await sleep(POLL_MS, undefined, { signal }).catch(() => undefined);
  };

  async function readPart(file: string, handle: FileHandle): Promise<void> {
    decoder.begin(file, location.isRolling);
    // Whether more can come is asked before the last read, so that nothing written in between is missed.
    for (let isLast = !follows, isFirst = true; !signal?.aborted;) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(PIECE_BYTES), 0, PIECE_BYTES, null);
      if (bytesRead > 0) {
        const piece = buffer.subarray(0, bytesRead);
        if (isFirst && isZip(piece)) {
          decodeZip(await restOf(handle, piece, file), file, decoder);
          return;
        }
        isFirst = false;
        decoder.push(piece);
        if (onEvents && Date.now() - toldAt > TELL_MS) tell(translator.take(), false);
      } else if (isLast) {
        decoder.end();
        return;
      } else if ((await mayGrow()) && !(await partAfter(location, file))) await wait();
      else isLast = true;
    }
  }

  let file = await partAfter(location);
  for (; !file && (await mayGrow()); file = await partAfter(location)) await wait();
  for (; file && !signal?.aborted; file = await partAfter(location, file)) {
    const handle = await openPart(file);
    await readPart(file, handle).finally(() => handle.close());
  }
  if (decoder.isEmpty) {
    const cause = wasInProgress
      ? "Spark has not written any event to this log yet."
      : "There is no Spark event in this.";
    throw new ShufflescopeError(cause, { file: location.path });
  }
  const whyOpen = signal?.aborted
    ? "Reading was stopped before the application's end."
    : wasInProgress
      ? "The log is still being written, or its application was killed."
      : "The log stops before the application's end.";
  tell(
    translator.finish(`${whyOpen} What was running then is unfinished, and totals count what had ended.`),
    false,
  );
  return batches.flat();
}

async function partAfter(location: LogLocation, file?: string): Promise<string | undefined> {
  return (await partsOf(location)).find(
    (part) => !file || (location.isRolling && partNumber(part) > partNumber(file)),
  );
}

function openPart(file: string): Promise<FileHandle> {
  return open(file).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    throw new ShufflescopeError(`It cannot be read (${code}).`, { file });
  });
}

async function restOf(handle: FileHandle, head: Buffer, file: string): Promise<Buffer> {
  if ((await handle.stat()).size > LARGEST_ARCHIVE)
    throw new ShufflescopeError("This archive is over 1 GiB. Unpack it first.", { file });
  return Buffer.concat([head, await handle.readFile()]);
}
