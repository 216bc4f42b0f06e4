import type {
  ColumnProfile,
  DatasetOrder,
  DatasetReading,
  DatasetReference,
  DatasetRows,
} from "../../protocol/datasets";
import type {
  AlgorithmDescription,
  Finding,
  ParameterDescription,
  RunRequest,
  RunUpdate,
} from "../../protocol/driver-api";
import type { Ending, InputInfo } from "../../runs/events";
import { type Problem, toProblem } from "../../runs/problem";
import { DriverConnection, type DriverOptions, valueOf } from "./driver-connection";
import { WarmDriver } from "./warm-driver";

/** How long a driver has to honour a cancel before it is killed, and its warm threads are lost. */
const CANCEL_GRACE_MS = 2000;

export type Order = Omit<RunRequest, "requestId">;

/** `agree` covers every repeat, of which the store keeps only one for each run. */
export type OrderEnding = Ending & { readonly agree?: boolean };

/** The driver as the editor sees it: its calls, and a queue of runs that can be cancelled. */
export class DriverClient {
  private readonly driver: WarmDriver;
  private readonly listeners = new Map<number, (update: RunUpdate) => void>();
  private lastRequestId = 0;
  /** Orders wait here and not in the driver, so that a crash or a kill takes only the running one. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly apart = new Set<DriverClient>();
  private disposed = false;
  /** These never change, and are kept so that completion does not wait for a busy driver. */
  private knownAlgorithms?: readonly AlgorithmDescription[];
  private knownParameters?: readonly ParameterDescription[];

  /** `options` is read for each run, so a change of settings needs no reload. */
  constructor(private readonly options: () => DriverOptions) {
    this.driver = new WarmDriver(options, {
      update: (requestId, update) => this.listeners.get(requestId)?.(update),
      progress: () => undefined,
    });
  }

  async algorithms(): Promise<readonly AlgorithmDescription[]> {
    return (this.knownAlgorithms ??= await this.driver.call((api) => api.algorithms()));
  }

  async engineParameters(): Promise<readonly ParameterDescription[]> {
    return (this.knownParameters ??= await this.driver.call((api) => api.engineParameters()));
  }

  inspect(data: DatasetReference): Promise<InputInfo> {
    return this.driver.call((api) => api.inspect(data));
  }

  describe(data: DatasetReference): Promise<DatasetReading> {
    return this.driver.call((api) => api.describe(data));
  }

  page(data: DatasetReference, offset: number, count: number): Promise<DatasetRows> {
    return this.driver.call((api) => api.page(data, offset, count));
  }

  profile(data: DatasetReference): Promise<readonly ColumnProfile[]> {
    return this.driver.call((api) => api.profile(data));
  }

  checkSql(file: string, text: string): Promise<readonly Problem[]> {
    return this.driver.call((api) => api.checkSql(file, text));
  }

  checkExperiments(file: string, text: string, looksAtFiles: boolean): Promise<readonly Finding[]> {
    return this.driver.call((api) => api.checkExperiments(file, text, looksAtFiles));
  }

  writeSample(template: string, folder: string): Promise<void> {
    return this.driver.call((api) => api.writeSample(template, folder));
  }

  /** In a driver of its own: a generator keeps its thread busy, and a run's cancel may kill the shared one. */
  async getDataset(
    order: DatasetOrder,
    onProgress: (done: number) => void,
    signal: AbortSignal,
  ): Promise<readonly string[]> {
    const connection = new DriverConnection(this.options(), {
      update: () => undefined,
      progress: (_, done) => onProgress(done),
    });
    signal.addEventListener("abort", () => void connection.api.cancel(0).catch(() => undefined));
    try {
      return valueOf(await connection.api.getDataset(0, order));
    } finally {
      connection.dismiss();
    }
  }

  /** Runs an order after those before it. Never rejects. */
  run(order: Order, onUpdate: (update: RunUpdate) => void, signal: AbortSignal): Promise<OrderEnding> {
    if (order.source.kind === "eventLog") return this.runApart(order, onUpdate, signal);
    return new Promise((resolve) => {
      const leaveQueue = (): void => resolve({ status: "cancelled" });
      signal.addEventListener("abort", leaveQueue);
      this.queue = this.queue.then(async () => {
        signal.removeEventListener("abort", leaveQueue);
        if (signal.aborted || this.disposed) leaveQueue();
        else resolve(await this.runNow(order, onUpdate, signal));
      });
    });
  }

  dispose(): void {
    this.disposed = true;
    for (const apart of this.apart) apart.dispose();
    // A busy driver may never notice that its channel has closed, and there is no time left to find out.
    if (this.listeners.size > 0) this.driver.current?.kill();
    else this.driver.dismiss();
  }

  /** In a driver of its own, since a log may be followed for hours, and runs should not wait for that. */
  private async runApart(
    order: Order,
    onUpdate: (update: RunUpdate) => void,
    signal: AbortSignal,
  ): Promise<OrderEnding> {
    const apart = new DriverClient(() => ({ ...this.options(), threads: 1 }));
    this.apart.add(apart);
    const ending = await apart.runNow(order, onUpdate, signal);
    this.apart.delete(apart);
    apart.dispose();
    return ending;
  }

  private async runNow(
    order: Order,
    onUpdate: (update: RunUpdate) => void,
    signal: AbortSignal,
  ): Promise<OrderEnding> {
    const requestId = ++this.lastRequestId;
    let grace: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      // If the driver dies instead of answering, the `run` call reports it.
      this.driver.current?.api.cancel(requestId).catch(() => undefined);
      grace = setTimeout(() => this.driver.current?.kill(), CANCEL_GRACE_MS);
    };
    signal.addEventListener("abort", cancel);
    this.listeners.set(requestId, onUpdate);
    try {
      if (this.driver.current?.threads !== this.options().threads) this.driver.dismiss();
      const { cancelled, experiments } = await this.driver.call((api) => api.run({ ...order, requestId }));
      return { status: cancelled ? "cancelled" : "succeeded", agree: experiments[0]?.agree };
    } catch (error) {
      if (signal.aborted || this.disposed) return { status: "cancelled" };
      return { status: "failed", problem: toProblem(error) };
    } finally {
      clearTimeout(grace);
      signal.removeEventListener("abort", cancel);
      this.listeners.delete(requestId);
    }
  }
}
