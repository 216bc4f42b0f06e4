import type { Schema } from "../../columnar/types";
import { inputsFirst } from "../../rdd/lineage/lineage";
import { getOrCreate } from "../../runs/maps";
import { ShufflescopeError } from "../../runs/problem";
import { placed } from "../../sql/errors";
import { columnNodesIn, queriesIn } from "../../sql/nested-queries";
import { aliasNode } from "../../sql/parser/nodes";
import { isSource, type QuerySyntax, type SourceSyntax } from "../../sql/syntax";
import { needsNames, type Surroundings } from "./expressions";
import { SparkError } from "./failures";
import type { Operations } from "./operations";
import { placeIn } from "./sql-text";
import { relationOf, type Step } from "./steps";
import type { Message } from "./wire/messages";

/** By its plan id, a column says which side of a self-join it is from, and Spark remembers what it has analyzed. */
type Relation = Message & { readonly common: { readonly planId: number } };

/** A session's queries as relations. Each is translated once, and stays the same relation. */
export class Plans {
  private readonly translations = new WeakMap<QuerySyntax, Promise<Relation>>();
  private readonly relations = new WeakMap<QuerySyntax, Relation>();
  private readonly built = new WeakMap<QuerySyntax, Promise<QuerySyntax>>();
  private readonly schemas = new WeakMap<Relation, Promise<Schema>>();
  private readonly views = new WeakMap<Relation, Promise<string>>();
  private ids = 0;

  constructor(
    private readonly operations: Operations,
    private readonly open: (source: SourceSyntax) => Promise<Message>,
  ) {}

  /** The queries that it holds, inputs first, and itself last. Deferred ones are built on the way. */
  async nodesOf(root: QuerySyntax, found = new Set<QuerySyntax>()): Promise<Set<QuerySyntax>> {
    for (const node of inputsFirst(root, (query) => (found.has(query) ? [] : queriesIn(query)))) {
      if (node.kind === "deferred" && !found.has(node))
        await this.nodesOf(await getOrCreate(this.built, node, node.build), found);
      found.add(node);
    }
    return found;
  }

  /** The queries that it holds must have been translated. */
  translate(query: QuerySyntax): Promise<Relation> {
    return getOrCreate(this.translations, query, async () => {
      const relation = await this.relationFor(query).catch((error: unknown) => {
        throw located(error, query);
      });
      this.relations.set(query, relation);
      return relation;
    });
  }

  /** Text that nothing is built on needs no view. */
  async lastStep(query: QuerySyntax): Promise<Message> {
    if (query.kind !== "text" || this.translations.has(query)) return this.translate(query);
    return this.step(query);
  }

  /** A leaf for rows that Spark keeps. */
  leafFor(kept: Message, place: QuerySyntax["place"]): QuerySyntax {
    const leaf: QuerySyntax = { kind: "kept", children: [], place };
    const relation = this.numbered(kept);
    this.translations.set(leaf, Promise.resolve(relation));
    this.relations.set(leaf, relation);
    return leaf;
  }

  async schemaOf(query: QuerySyntax): Promise<Schema> {
    const relation = await this.translate(query);
    return getOrCreate(this.schemas, relation, () => this.operations.schemaOf(relation));
  }

  /** Gives an error of Spark's analyzer the place of the first step that has it, by asking about ever earlier ones. */
  async blame(error: unknown, query: QuerySyntax): Promise<unknown> {
    if (!(error instanceof SparkError) || error.problem.place) return error;
    const inputs = query.kind === "deferred" ? [await this.built.get(query)!] : queriesIn(query);
    for (const input of inputs) {
      const earlier = await this.schemaOf(input).then(
        () => undefined,
        (thrown: unknown) => thrown,
      );
      if (earlier instanceof SparkError) return placed(await this.blame(earlier, input), query.place);
    }
    return located(error, query);
  }

  private async relationFor(query: QuerySyntax): Promise<Relation> {
    if (query.kind === "deferred") return this.translate(await this.built.get(query)!);
    if (query.kind === "kept") throw new ShufflescopeError("This checkpoint belongs to another session.");
    const relation = this.numbered(await (isSource(query) ? this.open(query) : this.step(query)));
    if (query.kind !== "text") return relation;
    // Each analysis of a WITH clause gives another plan, which would match no cache. A view keeps the first.
    const name = await this.viewOf(relation, query);
    const table = this.numbered({ read: { table: { text: name } } });
    this.views.set(table, Promise.resolve(name));
    return table;
  }

  private async step(step: Step): Promise<Message> {
    const views = new Map<QuerySyntax, string>();
    for (const table of queriesIn(step).slice(step.children.length))
      views.set(table, await this.viewOf(await this.translate(table), table));
    const around: Surroundings = {
      idOf: (frame) => this.relations.get(frame)?.common.planId,
      viewOf: (table) => views.get(table)!,
    };
    const inputs = await Promise.all(step.children.map((child) => this.translate(child)));
    const columns = columnNodesIn(step).filter(needsNames);
    if (columns.length === 0) return relationOf(step, inputs, around);

    const schemas = await Promise.all(
      step.children.map((child) =>
        this.schemaOf(child).catch(async (error: unknown) =>
          Promise.reject((await this.blame(error, child)) as Error),
        ),
      ),
    );
    const own = schemas.flat().map(({ name }) => name);
    const folded = own.map((name) => name.toLowerCase());
    const names = own.map((name, i) => (folded.indexOf(folded[i]!) === i ? name : `__${i}`));
    const byPlace = columns.some((column) => column.kind !== "name" || column.position !== undefined);
    if (!byPlace || names.every((name, i) => name === own[i]))
      return relationOf(step, inputs, { ...around, names: own });

    // Columns of one name are told apart for this step alone.
    const renamed = [{ toDF: { input: inputs[0], names } }];
    if (step.kind !== "select")
      return { toDF: { input: relationOf(step, renamed, { ...around, names }), names: own } };
    const headed = step.columns.map((column) =>
      column.kind === "name" ? aliasNode(column, column.parts[0]!) : column,
    );
    return relationOf({ ...step, columns: headed }, renamed, { ...around, names });
  }

  /** It is never replaced or dropped, either of which would free the caches under it. */
  private viewOf(input: Relation, query: QuerySyntax): Promise<string> {
    return getOrCreate(this.views, input, async () => {
      const name = `view_${input.common.planId}`;
      await this.operations
        .run({ command: { createView: { input, name } } })
        .catch(async (error: unknown) => {
          throw await this.blame(error, query);
        });
      return name;
    });
  }

  private numbered(relation: Message): Relation {
    return { ...relation, common: { planId: this.ids++ } };
  }
}

/** In SQL text, Spark's own position counts. */
export function located(error: unknown, query: QuerySyntax): unknown {
  const position = error instanceof SparkError && query.kind === "text" ? error.position : undefined;
  return placed(error, placeIn(query.place, position));
}
