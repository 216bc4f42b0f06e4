import { existsSync } from "node:fs";
import type { Batch } from "../../columnar/batch";
import type { Schema } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { isClusterPath, parseAddress, type SparkSettings } from "../../protocol/backend";
import type { Context } from "../../rdd/context";
import { getOrCreate } from "../../runs/maps";
import type { Place } from "../../runs/problem";
import { type Backend, noRddsOnSpark, type WriteRequest } from "../../sql/backend";
import { placed } from "../../sql/errors";
import { defaultSettings, type SqlSettings } from "../../sql/settings";
import type { FileSyntax } from "../../sql/sources/file-syntax";
import { typedRows } from "../../sql/sources/local-source";
import type { QuerySyntax, SourceSyntax } from "../../sql/syntax";
import { Caches } from "./caches";
import { onCluster } from "./cluster-paths";
import { Connection } from "./connection";
import { SparkError } from "./failures";
import { Files } from "./files";
import { Operations, type RecordedQuery } from "./operations";
import { located, Plans } from "./plans";
import { sessionSettings } from "./session-settings";
import { Uploads } from "./uploads";
import type { Message } from "./wire/messages";
import { mayWrite, refuseOverwriting, writeCommand } from "./writing";

/** The operators of Spark's analyzed plans after which the order of the rows depends on the physical plan. */
const REORDERING =
  /^[ :+-]*(Aggregate|Join|LateralJoin|Sort|Window|GlobalLimit|Offset|Distinct|Deduplicate|Intersect|Except|Expand|RepartitionBy|Repartition \d+, true)/m;

export interface ConnectOptions {
  readonly address: string;
  readonly spark?: SparkSettings;
  readonly excludedRules?: readonly string[];
  /** For a plan's text, Spark plans the query once more. A session that no run records is spared that. */
  readonly recordsPlans?: boolean;
}

/** A session's queries, computed by a real Spark through Spark Connect. */
export class ConnectBackend implements Backend {
  settings: SqlSettings;
  readonly sparkSettings = new Map<string, string>();
  readonly connection: Connection;
  readonly operations: Operations;
  private readonly uploads: Uploads;
  private readonly files: Files;
  private readonly plans: Plans;
  private readonly caches: Caches;
  private readonly rows = new WeakMap<SourceSyntax, ReturnType<typeof typedRows>>();
  private actions = 0;
  private closing: Promise<void> | undefined;
  private readonly recordsPlans: boolean;

  constructor(
    readonly context: Context,
    { address, spark = {}, excludedRules = [], recordsPlans = true }: ConnectOptions,
  ) {
    this.recordsPlans = recordsPlans;
    this.settings = { ...defaultSettings(context.partitions), excludedRules };
    this.connection = new Connection(parseAddress(address), spark, context, () => sessionSettings(this));
    this.operations = new Operations(this.connection, context);
    this.uploads = new Uploads(this.connection, this.operations, context);
    this.files = new Files(this.connection, this.operations, this.uploads, context);
    this.plans = new Plans(this.operations, (source) => this.relationOf(source));
    this.caches = new Caches(this.connection);
    context.signal.addEventListener("abort", () => void this.close());
  }

  open(source: SourceSyntax): Promise<unknown> {
    return new Promise((resolve) =>
      resolve(source.kind === "rows" && getOrCreate(this.rows, source, () => typedRows(source))),
    );
  }

  tableOf(file: FileSyntax): Promise<Table> {
    return this.files.tableOf(file).catch((error: unknown) => {
      throw placed(error, file.place);
    });
  }

  schemaOf(query: QuerySyntax): Promise<Schema> {
    return this.analyzed(query, () => this.plans.schemaOf(query));
  }

  async keepsOrder(query: QuerySyntax): Promise<boolean> {
    const [, analyzed = ""] = (await this.explain(query, true)).split(/^== \w+ (?:Logical )?Plan ==$/m);
    return this.isCached(query) || !REORDERING.test(analyzed);
  }

  async explain(query: QuerySyntax, extended = false): Promise<string> {
    const text = await this.analyzed(query, (root) =>
      this.operations.explain(root, extended ? "extended" : "simple"),
    );
    return text.slice(Math.max(0, text.indexOf("== Analyzed Logical Plan ==")));
  }

  async recordPlan(query: QuerySyntax): Promise<string> {
    return (await this.analyzed(query, (root) => this.operations.record(root))).plan;
  }

  collect(
    query: QuerySyntax,
    place: Place | undefined,
  ): Promise<{ schema: Schema; plan: string; batches: Batch[] }> {
    return this.acting(async () => {
      const { root, recorded } = await this.prepare(query, place);
      const result = await this.operations.collect(root, recorded).catch(async (error: unknown) => {
        if (query.kind === "text") throw placed(located(error, query), place);
        // If the analyzer has not been asked yet, the fault may be one that it can place.
        if (!recorded && error instanceof SparkError) await this.schemaOf(query);
        throw placed(error, place);
      });
      return { ...result, plan: recorded?.plan ?? "" };
    });
  }

  async checkpoint(query: QuerySyntax, place: Place | undefined): Promise<QuerySyntax> {
    const { root, recorded } = await this.prepare(query, place);
    return this.plans.leafFor(await this.operations.keep(root, false, recorded), place);
  }

  write(
    query: QuerySyntax,
    { path, mode, layoutFor }: WriteRequest,
    place: Place | undefined,
  ): Promise<void> {
    const { context, files } = this;
    return this.acting(async () => {
      const target = onCluster(path, this.connection, "Spark writes the files itself");
      const layout = layoutFor(await this.schemaOf(query));
      const nodes = await this.plans.nodesOf(query);
      if (mode === "overwrite") refuseOverwriting(target, files.unseenPathsOf(nodes));
      const inputs = await files.localPathsOf(nodes);
      if (!mayWrite(path, { mode, layout, inputs, workspace: context.folder })) return;
      const { root, recorded } = await this.prepare(query, place);
      await this.operations.run(
        { command: writeCommand(root, target, mode, layout) },
        recorded,
        layout.format,
      );
      files.written.push(path);
      if (!isClusterPath(path) && !existsSync(path))
        context.warn({ message: `Spark wrote ${target} on the cluster. It is not on this machine.`, place });
    });
  }

  cache(query: QuerySyntax): void {
    this.caches.add(query);
  }

  isCached(query: QuerySyntax): boolean {
    return this.caches.has(query);
  }

  uncache(query: QuerySyntax): void {
    this.caches.remove(query);
  }

  close(): Promise<void> {
    return (this.closing ??= this.connection.close([...this.caches.held]));
  }

  /** Whether an action has started and not ended. */
  get isBusy(): boolean {
    return this.actions > 0;
  }

  private acting<T>(action: () => Promise<T>): Promise<T> {
    this.actions++;
    return action().finally(() => this.actions--);
  }

  private prepare(query: QuerySyntax, place?: Place): Promise<{ root: Message; recorded?: RecordedQuery }> {
    const prepared = this.analyzed(query, async (root) => ({
      root,
      recorded: this.recordsPlans ? await this.operations.record(root) : undefined,
    }));
    return prepared.catch((error: unknown) => {
      throw placed(error, place);
    });
  }

  /** Sends what the query needs beforehand: uploads, views and caches. Then it asks Spark's analyzer. */
  private async analyzed<T>(query: QuerySyntax, ask: (root: Message) => Promise<T>): Promise<T> {
    const blamed =
      (node: QuerySyntax) =>
      async (error: unknown): Promise<never> => {
        throw await this.plans.blame(error, node);
      };
    for (const node of await this.plans.nodesOf(query)) {
      if (node === query && !this.isCached(node)) continue;
      await this.caches.persist(node, await this.plans.translate(node)).catch(blamed(node));
    }
    return ask(await this.plans.lastStep(query)).catch(blamed(query));
  }

  private async relationOf(source: SourceSyntax): Promise<Message> {
    switch (source.kind) {
      case "file":
        return this.files.relationOf(source);
      case "rows": {
        const { schema, columns } = getOrCreate(this.rows, source, () => typedRows(source));
        return this.uploads.rows(schema, columns, source.rows.length);
      }
      case "range": {
        const [start, end, step] = [source.start, source.end, source.step].map(String);
        return { range: { start, end, step, partitions: source.partitions ?? this.context.partitions } };
      }
      case "rdd":
      case "checkpoint":
        throw noRddsOnSpark("A DataFrame of an RDD");
    }
  }
}
