/** The lines that tasks print, on their way to the driver. An executor has one channel, which outlives its threads. */
import { randomUUID } from "node:crypto";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

let outlet: BroadcastChannel | undefined;

/** The executor's end. */
export function sendLine(log: string, text: string): void {
  (outlet ??= new BroadcastChannel(log).unref()).postMessage(text);
}

/** The driver's end. */
export class TaskLog {
  readonly name = randomUUID();
  private readonly channel = new BroadcastChannel(this.name).unref();
  private print: ((text: string) => void) | undefined;

  constructor() {
    this.channel.onmessage = (event): void => this.print?.((event as { data: string }).data);
  }

  /** Gives `print` every line of a task, the last before this settles. */
  async during<T>(task: Promise<T>, print: (text: string) => void): Promise<T> {
    this.print = print;
    try {
      return await task;
    } finally {
      // Node takes a channel here too, though its types do not say so.
      const port = this.channel as unknown as MessagePort;
      for (let line = receiveMessageOnPort(port); line; line = receiveMessageOnPort(port))
        print(line.message as string);
      this.print = undefined;
    }
  }

  close(): void {
    this.channel.close();
  }
}
