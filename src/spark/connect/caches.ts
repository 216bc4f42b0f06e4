import type { QuerySyntax } from "../../sql/syntax";
import type { Connection } from "./connection";
import type { Message } from "./wire/messages";

const MEMORY_AND_DISK = { useDisk: true, useMemory: true, deserialized: true, replication: 1 };

/** The queries that the program has cached. Spark hears of each when an action first needs it. */
export class Caches {
  /** What Spark holds. Its caches belong to no session, so the end of this one would not free them. */
  readonly held = new Set<Message>();
  private readonly wanted = new WeakMap<QuerySyntax, { persisted?: Promise<Message> }>();

  constructor(private readonly connection: Connection) {}

  add(query: QuerySyntax): void {
    if (!this.has(query)) this.wanted.set(query, {});
  }

  has(query: QuerySyntax): boolean {
    return this.wanted.has(query);
  }

  /** Does nothing unless the query is to be cached. */
  async persist(query: QuerySyntax, relation: Message): Promise<void> {
    const cache = this.wanted.get(query);
    if (!cache) return;
    await (cache.persisted ??= this.connection.ready().then(async (client) => {
      this.held.add(relation);
      await client.ask("AnalyzePlan", { persist: { relation, level: MEMORY_AND_DISK } });
      return relation;
    }));
  }

  remove(query: QuerySyntax): void {
    const persisted = this.wanted.get(query)?.persisted;
    this.wanted.delete(query);
    // A cache that could not be planned holds nothing, and its error went to the query that asked for it.
    persisted?.then(
      (relation) =>
        this.connection.inBackground(async (client) => {
          await client.ask("AnalyzePlan", { unpersist: { relation } });
          this.held.delete(relation);
        }),
      () => undefined,
    );
  }
}
