import { type ChildProcess, fork } from "node:child_process";
import { createInterface } from "node:readline";
import { type BirpcReturn, createBirpc } from "birpc";
import { type DriverApi, type DriverListener, driverArguments, type Reply } from "../../protocol/driver-api";
import { ShufflescopeError } from "../../runs/problem";

export interface DriverOptions {
  /** The path of the driver's bundle. */
  readonly entry: string;
  readonly threads: number;
  /** Takes news of the process. */
  readonly log: (line: string) => void;
  /** Takes what the process prints, and so what a script prints outside its tasks. */
  readonly print: (line: string) => void;
}

/** One driver process and the calls to it. When the process ends, every open call rejects with the reason. */
export class DriverConnection {
  readonly api: BirpcReturn<DriverApi, DriverListener>;
  readonly threads: number;
  private readonly child: ChildProcess;

  constructor({ entry, threads, log, print }: DriverOptions, listener: DriverListener) {
    const child = fork(entry, driverArguments(threads), {
      // The host's own flags, such as its debugger port, must not pass to the driver.
      execArgv: [],
      // On the desktop the executable is Electron, which would otherwise open a window.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.child = child;
    this.threads = threads;
    this.api = createBirpc<DriverApi, DriverListener>(listener, {
      // A send fails only when the process is going, and `close` reports that with its cause.
      post: (message: object) => child.send(message, () => undefined),
      on: (receive) => child.on("message", receive),
      timeout: -1,
    });

    const closeWith = (cause: string): void => {
      log(cause);
      this.api.$close(new ShufflescopeError(`${cause} The next run starts a new one.`));
    };
    for (const input of [child.stdout, child.stderr]) if (input) createInterface({ input }).on("line", print);
    child.on("spawn", () => log(`The driver started as process ${String(child.pid)}.`));
    child.on("error", (error) => closeWith(`The driver process failed: ${error.message}.`));
    // Unlike `exit`, `close` follows the last message and the last line of output.
    child.on("close", (code, signal) => {
      closeWith(`The driver process stopped (${signal ?? `exit code ${String(code)}`}).`);
    });
  }

  get usable(): boolean {
    return this.child.connected && !this.child.killed && !this.api.$closed;
  }

  /** Lets an idle driver exit by itself, which removes its scratch files. */
  dismiss(): void {
    this.api.$close(new ShufflescopeError("The driver process was stopped."));
    if (this.child.connected) this.child.disconnect();
  }

  /** Works on a driver that is stuck in a loop too. Its threads end with it. */
  kill(): void {
    this.child.kill("SIGKILL");
  }
}

export function valueOf<T>(reply: Reply<T>): T {
  if (!reply.ok) throw ShufflescopeError.from(reply.problem);
  return reply.value;
}
