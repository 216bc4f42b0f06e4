import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { peakBytesOf } from "./process-memory.mjs";

const running = new Set();

/**
 * A process that starts at its first request, and answers each line of JSON with `{wallMs, cpuMs, result}`.
 * It is sent the requests of `setup` whenever it starts.
 */
export class Server {
  #child;
  #answers;
  #closed;

  constructor(command, args, { env, setup = [] } = {}) {
    Object.assign(this, { command, args, env: { ...process.env, ...env }, setup });
  }

  /** The first answer of a process also has `coldMs`, the time since just before it was started. */
  async ask(request) {
    const start = performance.now();
    const isCold = !this.#child;
    if (isCold) await this.#start();
    const answer = await this.#send(request);
    const coldMs = isCold ? performance.now() - start : undefined;
    return { ...answer, coldMs, peakBytes: peakBytesOf(this.#child.pid) || answer.peakBytes };
  }

  async stop() {
    this.#child?.stdin.end();
    this.#child = undefined;
    running.delete(this);
    await this.#closed;
  }

  async #start() {
    this.#child = spawn(this.command, this.args, { env: this.env, stdio: ["pipe", "pipe", "inherit"] });
    this.#closed = once(this.#child, "close");
    this.#answers = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    running.add(this);
    for (const request of this.setup) await this.#send(request);
  }

  async #send(request) {
    const line = JSON.stringify(request);
    this.#child.stdin.write(`${line}\n`);
    const { done, value } = await this.#answers.next();
    if (done) throw new Error(`${this.args.at(-1)} ended without an answer to ${line}`);
    return JSON.parse(value);
  }
}

export const stopServers = () => Promise.all([...running].map((server) => server.stop()));
