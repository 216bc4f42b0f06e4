import { randomUUID } from "node:crypto";
import type { Batch } from "../../columnar/batch";
import type { Schema } from "../../columnar/types";
import type { Context } from "../../rdd/context";
import { ShufflescopeError } from "../../runs/problem";
import type { Connection } from "./connection";
import { executedNodes } from "./executed-plan";
import { StageProgress } from "./progress";
import { schemaFrom } from "./types";
import type { Message, Responses } from "./wire/messages";

/** Spark tags each job of an operation with the operation's id. */
export interface Operation {
  readonly tag: string;
  readonly queryId: number;
  readonly phase?: string;
}

export interface RecordedQuery {
  readonly id: number;
  readonly plan: string;
  readonly phase?: string;
}

const EXPLAIN_MODES = { simple: 1, extended: 2 };

/** Has Spark run plans, and tells the run what comes back. */
export class Operations {
  /** Those that are a query of the run, in order of starting. */
  readonly started: Operation[] = [];
  private readonly stages = new Set<number>();
  /** Spark drops a checkpoint once no plan here names it. */
  private readonly checkpoints = new FinalizationRegistry<string>((text) =>
    this.connection.inBackground((client) => client.execute({ command: { forget: { relation: { text } } } })),
  );

  constructor(
    private readonly connection: Connection,
    private readonly context: Context,
  ) {}

  async schemaOf(root: Message): Promise<Schema> {
    const client = await this.connection.ready();
    return schemaFrom((await client.ask("AnalyzePlan", { schema: { plan: { root } } })).schema!.type);
  }

  async explain(root: Message, mode: keyof typeof EXPLAIN_MODES): Promise<string> {
    const client = await this.connection.ready();
    const { explain } = await client.ask("AnalyzePlan", {
      explain: { plan: { root }, mode: EXPLAIN_MODES[mode] },
    });
    return this.connection.secrets.mask(explain!.text.trimEnd());
  }

  async record(root: Message): Promise<RecordedQuery> {
    const { context } = this;
    const { phase } = context;
    const plan = (await this.explain(root, "simple")).replace(/^== Physical Plan ==\n/, "");
    const query = { id: context.nextId("query"), phase, plan };
    context.emit({ type: "queryPlanned", query: { ...query, rules: [] } });
    return query;
  }

  async collect(root: Message, query?: RecordedQuery): Promise<{ schema: Schema; batches: Batch[] }> {
    const { wire } = await this.connection.ready();
    let schema: Schema | undefined;
    // Spark sends a batch even for no rows.
    let answers = 0;
    const batches: Batch[] = [];
    await this.run({ root }, query, "collect", ({ schema: type, arrowBatch }) => {
      schema ??= type && schemaFrom(type);
      const { rowCount: length = 0, data } = arrowBatch ?? {};
      if (arrowBatch) answers++;
      if (length === 0) return;
      const read = schema!.length > 0 ? wire.readArrow(data!, schema!) : [{ length, columns: [] }];
      if (read.reduce((rows, batch) => rows + batch.length, 0) !== length)
        throw new ShufflescopeError("Spark sent a batch that lacks some of its rows.");
      batches.push(...read);
    });
    if (!schema || answers === 0)
      throw new ShufflescopeError("Spark ended its answer before it had sent a result.");
    return { schema, batches };
  }

  /** The rows as a leaf, which the cluster keeps. Unless `eager`, the first action on them computes them. */
  async keep(input: Message, eager: boolean, query?: RecordedQuery): Promise<Message> {
    let kept: { readonly text: string } | undefined;
    const command = { checkpoint: { input, local: true, eager } };
    await this.run(
      { command },
      query,
      "localCheckpoint",
      ({ checkpoint }) => (kept ??= checkpoint?.relation),
    );
    if (!kept) throw new ShufflescopeError("Spark made no checkpoint. It must be version 4.0 or later.");
    this.checkpoints.register(kept, kept.text);
    return { kept };
  }

  async run(
    plan: Message,
    query?: RecordedQuery,
    name = "command",
    onResponse?: (response: Responses["ExecutePlan"]) => void,
  ): Promise<void> {
    const client = await this.connection.ready();
    if (!query) return client.execute(plan, onResponse);
    const { context } = this;
    const { id: queryId, phase } = query;
    const tag = randomUUID();
    const job = { id: context.nextId("job"), name, phase, queryId };
    const progress = new StageProgress(job, this.stages, (event) => context.emit(event));
    const listen = (response: Responses["ExecutePlan"]): void => {
      progress.update(response.progress?.stages ?? []);
      const nodes = response.metrics && executedNodes(response.metrics.operators ?? [], query.plan);
      if (nodes) context.emit({ type: "queryUpdated", query: { id: queryId, nodes } });
      onResponse?.(response);
    };
    this.started.push({ tag, queryId, phase });
    let status: "succeeded" | "cancelled" = "cancelled";
    try {
      await client.execute(plan, listen, tag);
      status = "succeeded";
    } finally {
      progress.end(status);
    }
  }
}
