import type { DriverListener, Reply } from "../../protocol/driver-api";
import { DriverConnection, type DriverOptions, valueOf } from "./driver-connection";

/** After so long without a call, a driver that has grown is replaced, and any driver ends. */
export const [RENEW_AFTER_MS, END_AFTER_MS] = [60_000, 30 * 60_000];

/** Up to this multiple of its size at the start, a driver's compiled code is worth its memory. */
const MOST_GROWTH = 1.5;

/**
 * Keeps a driver ready for the next call. Heaps and the allocator hold on to what a large run took, so only a new
 * process gives it all back. That loses nothing: each run and each check has a session of its own, and a dataset
 * is opened again from the reference that every call carries.
 */
export class WarmDriver {
  private connection?: DriverConnection;
  private openCalls = 0;
  /** Empty unless the driver is idle. Each idle spell has a new array. */
  private timers: NodeJS.Timeout[] = [];

  constructor(
    private readonly options: () => DriverOptions,
    private readonly listener: DriverListener,
  ) {}

  /** The latest process, which may have ended. */
  get current(): DriverConnection | undefined {
    return this.connection;
  }

  /** Starts a driver if there is none. */
  async call<T>(ask: (api: DriverConnection["api"]) => Promise<Reply<T>>): Promise<T> {
    if (!this.connection?.usable) this.connection = new DriverConnection(this.options(), this.listener);
    this.stopTimers();
    this.openCalls++;
    try {
      return valueOf(await ask(this.connection.api));
    } finally {
      if (--this.openCalls === 0 && this.connection.usable) this.startTimers();
    }
  }

  dismiss(): void {
    this.stopTimers();
    this.connection?.dismiss();
  }

  private startTimers(): void {
    this.timers = [
      setTimeout(() => void this.renewIfGrown(), RENEW_AFTER_MS).unref(),
      setTimeout(() => this.dismiss(), END_AFTER_MS).unref(),
    ];
  }

  private stopTimers(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.timers = [];
  }

  private async renewIfGrown(): Promise<void> {
    const { connection, timers } = this;
    const growth = await connection!.api.growth().catch(() => 0);
    const isStillIdle = timers === this.timers;
    if (growth <= MOST_GROWTH || !isStillIdle) return;
    const options = this.options();
    options.log(`The idle driver has grown to ${growth.toFixed(1)} times its size, so a new one takes over.`);
    connection!.dismiss();
    this.connection = new DriverConnection(options, this.listener);
  }
}
