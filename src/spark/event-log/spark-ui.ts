/** Asks the one address that the user named: no redirect is followed, and no credential is sent. */
import { setTimeout as sleep } from "node:timers/promises";
import type { RunEvent } from "../../runs/events";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import { LogDecoder } from "./log-decoder";
import { Translator } from "./translator";
import { eventsOfJob, type UiJob } from "./ui-events";
import { decodeZip, isZip, LARGEST_ARCHIVE } from "./zipped-log";

const REPLY_MS = 60_000;
const POLL_MS = 200;

export interface Reading {
  readonly events: readonly RunEvent[];
  readonly translator: Translator;
}

export class SparkUi {
  private readonly base: string;
  private readonly api: string;

  constructor(
    address: string,
    appId: string,
    private readonly signal: AbortSignal,
  ) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search)
      throw new ShufflescopeError(
        "The address of Spark's UI must be like http://host:4040, with no password.",
      );
    this.base = (url.origin + url.pathname).replace(/\/+$/, "");
    this.api = `/api/v1/applications/${encodeURIComponent(appId)}`;
  }

  /** The whole log, which only a History Server gives. The UI of a running application answers with an empty archive. */
  async log(): Promise<Reading | undefined> {
    const archive = await this.get(`${this.api}/logs`);
    if (!isZip(archive)) return undefined;
    const translator = new Translator(this.base);
    decodeZip(archive, this.base, new LogDecoder(translator));
    return { events: translator.finish(""), translator };
  }

  /** The wanted jobs, once they have ended or `deadline` has passed. */
  async jobs(isWanted: (tags: readonly string[]) => boolean, deadline: number): Promise<Reading> {
    const ask = async (path: string): Promise<string> => (await this.get(path)).toString();
    let jobs: UiJob[];
    do {
      // The UI hears of a job's end a moment after the client does.
      await sleep(POLL_MS, undefined, { signal: this.signal });
      jobs = (JSON.parse(await ask(`${this.api}/jobs`)) as UiJob[]).filter(({ jobTags = [] }) =>
        isWanted(jobTags),
      );
    } while (jobs.some(({ completionTime }) => !completionTime) && Date.now() < deadline);
    const translator = new Translator(this.base);
    for (const job of jobs.sort((a, b) => a.jobId - b.jobId))
      for (const event of await eventsOfJob(job, this.api, ask)) translator.accept(event);
    return { events: translator.finish(""), translator };
  }

  private async get(path: string): Promise<Buffer> {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, REPLY_MS);
    this.signal.addEventListener("abort", abort);
    try {
      this.signal.throwIfAborted();
      const reply = await fetch(this.base + path, { redirect: "manual", signal: stop.signal });
      if (!reply.ok || !reply.body) throw new Error(`it answered ${reply.status}`);
      const pieces: Uint8Array[] = [];
      let size = 0;
      for await (const piece of reply.body as AsyncIterable<Uint8Array>) {
        if ((size += piece.length) > LARGEST_ARCHIVE) throw new Error("its answer is over 1 GiB");
        pieces.push(piece);
      }
      return Buffer.concat(pieces);
    } catch (error) {
      this.signal.throwIfAborted();
      const cause = stop.signal.aborted
        ? "it took too long"
        : toProblem((error as Error).cause ?? error).message;
      throw new ShufflescopeError(`Spark's UI at ${this.base} did not give ${path}: ${cause}.`);
    } finally {
      abort();
      clearTimeout(timer);
      this.signal.removeEventListener("abort", abort);
    }
  }
}
