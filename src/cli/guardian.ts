/**
 * A script can loop for ever on the driver's own thread, where no signal handler gets to run. So a command that
 * involves scripts runs again in a child process, and this one stays free to end it.
 */
import { fork } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { sweepOrphans } from "../rdd/scratch";

const MARK = "SHUFFLESCOPE_GUARDED";
const GRACE_MS = 3000;

export function isGuarded(): boolean {
  return process.env[MARK] !== undefined && process.send !== undefined;
}

export async function runGuarded(): Promise<void> {
  const child = fork(__filename, process.argv.slice(2), { env: { ...process.env, [MARK]: "1" } });
  let asked: NodeJS.Signals | undefined;
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      asked = name;
      // On Windows the console has told the child already, and `kill` would end it outright.
      if (process.platform !== "win32") child.kill(name);
      setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
    });
  }
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  process.exitCode = asked ? 128 + constants.signals[asked] : (code ?? 1);
  if (signal === null) return;
  sweepOrphans();
  console.error(
    asked ? "Cancelled. The runs that had finished are stored." : `error: The driver was ended by ${signal}.`,
  );
}
