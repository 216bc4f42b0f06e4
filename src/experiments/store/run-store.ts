/**
 * Stored runs, one JSON Lines file each: a header with the format version and a summary, then the events.
 * Listing reads only the headers. A file is renamed into place, so a reader never sees half of one.
 */
import { createReadStream } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { replaceFile } from "../../formats/write/replace-file";
import type { Answer, RunEvent } from "../../runs/events";
import { type Problem, ShufflescopeError, toProblem } from "../../runs/problem";
import { runFromEvents } from "../../runs/reducer";
import { type RunSummary, summarize } from "../../runs/summary";
import { fileOf, removeMarks } from "./run-marks";

const FORMAT = "shufflescope-run";
const VERSION = 1;
const EXTENSION = ".jsonl";

interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Tells a whole file from one cut at a line end. */
  readonly eventCount: number;
  readonly summary: RunSummary;
}

export class RunStore {
  readonly folder: string;
  /** Where a pipeline's tables go, unless its experiment says. */
  readonly tablesFolder: string;
  private readonly root: string;

  constructor(workspace: string) {
    this.root = join(workspace, ".shufflescope");
    this.folder = join(this.root, "runs");
    this.tablesFolder = join(this.root, "tables");
  }

  /** Newest first. A damaged file is reported and left alone. */
  async list(): Promise<{ runs: RunSummary[]; damaged: Problem[] }> {
    const runs: RunSummary[] = [];
    const damaged: Problem[] = [];
    const names = await readdir(this.folder).catch(tolerate(["ENOENT", "ENOTDIR"], []));
    for (const name of names.filter((name) => name.endsWith(EXTENSION))) {
      const file = join(this.folder, name);
      try {
        const line = await firstLine(file).catch(tolerate(["ENOENT"], undefined));
        if (line !== undefined) runs.push(parseHeader(line, file).summary);
      } catch (error) {
        damaged.push({ message: toProblem(error).message, place: { file } });
      }
    }
    return { runs: runs.sort((a, b) => b.startTime - a.startTime), damaged };
  }

  async load(id: string): Promise<RunEvent[]> {
    const file = this.fileOf(id);
    const text = await readFile(file, "utf8").catch(tolerate(["ENOENT"], undefined));
    if (text === undefined) throw new ShufflescopeError("This run is no longer stored.", { file });
    const [first = "", ...lines] = text.trimEnd().split("\n");
    const { eventCount } = parseHeader(first, file);
    const events = lines.map((line, index) => parseLine(line, file, index + 2) as RunEvent);
    if (events.length !== eventCount) throw damage(`it has ${events.length} of ${eventCount} events`, file);
    try {
      runFromEvents(events);
    } catch {
      throw damage("its events do not fit together", file);
    }
    return events;
  }

  /** The events' lines as they are stored, unchecked, and how many there should be. */
  async loadLines(id: string): Promise<{ lines: Buffer; count: number }> {
    const file = this.fileOf(id);
    const bytes = await readFile(file);
    const start = bytes.indexOf("\n") + 1;
    return {
      lines: bytes.subarray(start),
      count: parseHeader(bytes.toString("utf8", 0, start), file).eventCount,
    };
  }

  /** The answer alone. It is among the last events, so the tasks before it are not parsed. */
  async loadAnswer(id: string): Promise<Answer | undefined> {
    const { lines } = await this.loadLines(id);
    for (let end = lines.length - 1, start; end > 0; end = start - 1) {
      start = lines.lastIndexOf("\n", end - 1) + 1;
      const event = parseLine(lines.toString("utf8", start, end + 1), this.fileOf(id)) as RunEvent;
      if (event.type === "runEnded") return event.answer;
    }
    throw damage("it has no end", this.fileOf(id));
  }

  /** Stores a run, in place of any earlier state of it. */
  async save(events: readonly RunEvent[]): Promise<RunSummary> {
    const summary = summarize(runFromEvents(events));
    const header: Header = { format: FORMAT, version: VERSION, eventCount: events.length, summary };
    const file = this.fileOf(summary.id);
    await mkdir(this.folder, { recursive: true });
    await writeFile(join(this.root, ".gitignore"), "*\n", { flag: "wx" }).catch(
      tolerate(["EEXIST"], undefined),
    );
    await replaceFile(file, [header, ...events].map((item) => `${JSON.stringify(item)}\n`).join(""));
    return summary;
  }

  async delete(id: string): Promise<void> {
    await rm(this.fileOf(id), { force: true });
    await removeMarks(this.folder, id);
  }

  private fileOf(id: string): string {
    return fileOf(this.folder, id, EXTENSION);
  }
}

async function firstLine(file: string): Promise<string> {
  let text = "";
  for await (const chunk of createReadStream(file, { encoding: "utf8", highWaterMark: 4096 })) {
    const [line = "", rest] = (chunk as string).split("\n", 2);
    text += line;
    if (rest !== undefined) break;
  }
  return text;
}

function parseHeader(line: string, file: string): Header {
  const header = parseLine(line, file, 1) as Partial<Header> | null;
  if (header?.format !== FORMAT) throw damage("it does not begin with a run header", file, 1);
  if (header.version !== VERSION) {
    const cause = `This run has format version ${String(header.version)}. Update Shufflescope to open it.`;
    throw new ShufflescopeError(cause, { file });
  }
  const { id, groupId, name, source, axes, params, totals }: Partial<RunSummary> = header.summary ?? {};
  const texts = [id, groupId, name, source ? source.file : ""];
  if (texts.some((text) => typeof text !== "string") || !Array.isArray(axes) || !params || !totals) {
    throw damage("its header has no summary", file, 1);
  }
  return header as Header;
}

function parseLine(text: string, file: string, line?: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damage("a line is not JSON", file, line);
  }
}

function damage(cause: string, file: string, line?: number): ShufflescopeError {
  return new ShufflescopeError(`This stored run is damaged: ${cause}.`, { file, line });
}

/** A rejection handler that gives `fallback` for the named system errors. */
function tolerate<T>(codes: readonly string[], fallback: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code !== undefined && codes.includes(error.code)) return fallback;
    throw error;
  };
}
