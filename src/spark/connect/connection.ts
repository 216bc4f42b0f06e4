import type { SparkAddress, SparkSettings } from "../../protocol/backend";
import type { Context } from "../../rdd/context";
import { Secrets } from "../event-log/secrets";
import { Client } from "./client";

const APPLICATION = {
  "spark.app.id": "Application id",
  "spark.app.name": "Application name",
  "spark.master": "Master",
};

/** A session on Spark, opened by the first call that needs it, and kept in step with the program's settings. */
export class Connection {
  readonly secrets = new Secrets();
  appId: string | undefined;
  private client: Client | undefined;
  private sent: ReadonlyMap<string, string> = new Map();
  /** Changes to the session happen in order, and before any call that is made after them. */
  private queue: Promise<unknown> = Promise.resolve();
  private opening: Promise<Client> | undefined;

  constructor(
    readonly address: SparkAddress,
    readonly settings: SparkSettings,
    private readonly context: Context,
    private readonly wanted: () => ReadonlyMap<string, string>,
  ) {}

  async ready(): Promise<Client> {
    const wanted = this.wanted();
    const client = await (this.opening ??= this.open());
    await this.enqueue(() => this.configure(client, wanted));
    return client;
  }

  /** For a release, which nobody waits for. If it fails, the end of the session frees the same. */
  inBackground(change: (client: Client) => Promise<unknown>): void {
    const { client } = this;
    if (client && !this.context.signal.aborted)
      void this.enqueue(() => change(client)).catch(() => undefined);
  }

  async close(...args: Parameters<Client["close"]>): Promise<void> {
    await this.opening?.catch(() => undefined);
    await this.client?.close(...args);
  }

  private enqueue(change: () => Promise<unknown>): Promise<unknown> {
    const done = this.queue.then(change);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async open(): Promise<Client> {
    const { address, settings, context } = this;
    const client = (this.client = new Client(
      await import("./wire/index"),
      address,
      settings,
      context.signal,
      this.secrets,
    ));
    const properties = await client.greet(Object.keys(APPLICATION));
    const { version } = await client.ask("AnalyzePlan", { version: {} });
    this.appId = properties["spark.app.id"];
    const known = Object.entries(APPLICATION).flatMap(([key, label]) =>
      properties[key] === undefined ? [] : [[label, this.secrets.mask(properties[key])] as const],
    );
    const spark = {
      Address: address.endpoint,
      Version: version?.text ?? "unknown",
      ...Object.fromEntries(known),
    };
    context.emit({ type: "environmentDescribed", environment: { Spark: spark } });
    return client;
  }

  private async configure(client: Client, wanted: ReadonlyMap<string, string>): Promise<void> {
    const pairs = [...wanted].flatMap(([key, value]) =>
      this.sent.get(key) === value ? [] : [{ key, value }],
    );
    const keys = [...this.sent.keys()].filter((key) => !wanted.has(key));
    if (pairs.length + keys.length === 0) return;
    const properties = Object.fromEntries(wanted);
    this.secrets.learn(properties);
    if (keys.length > 0) await client.ask("Config", { operation: { unset: { keys } } });
    if (pairs.length > 0) await client.ask("Config", { operation: { set: { pairs } } });
    this.sent = wanted;
    const environment = { "SQL settings": this.secrets.maskProperties(properties, true) };
    this.context.emit({ type: "environmentDescribed", environment });
  }
}
