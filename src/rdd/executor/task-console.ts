import { Console } from "node:console";
import { Writable } from "node:stream";
import { currentTask } from "./running-task";

/** Sends whatever this thread's `console` prints to the running task, which knows where it should go. */
export function redirectConsole(): void {
  const stream = new Writable({
    decodeStrings: false,
    write(text: string, _, done): void {
      currentTask()?.print(text.replace(/\n$/, ""));
      done();
    },
  });
  // The object stays the same one, since closures refer to it by name.
  Object.assign(console, new Console({ stdout: stream, stderr: stream, colorMode: false }));
}
