import type { Schema } from "../../columnar/types";
import { functionNames } from "../statements/listings";
import type { Namespace } from "../statements/namespace";
import { ABSENT_FROM_CATALOGS, refuseMembers } from "./absent-members";
import { checkedName } from "./column";

/** `session.catalog`. Every table is a temporary view. */
export class Catalog {
  /** @internal */
  constructor(private readonly namespace: Namespace) {}

  listTables(): { name: string; isTemporary: boolean }[] {
    return this.namespace.viewNames.map((name) => ({ name, isTemporary: true }));
  }

  async listColumns(table: string): Promise<Schema> {
    return this.namespace.engine.schemaOf(this.namespace.requireView(checkedName(table)));
  }

  listFunctions(): { name: string }[] {
    return functionNames(this.namespace).map((name) => ({ name }));
  }

  tableExists(table: string): boolean {
    return this.namespace.definitionOf(checkedName(table)) !== undefined;
  }

  functionExists(name: string): boolean {
    return functionNames(this.namespace).includes(checkedName(name).toLowerCase());
  }

  /** Says whether there was such a view. */
  dropTempView(name: string): boolean {
    return this.namespace.drop(checkedName(name));
  }

  cacheTable(table: string): void {
    this.namespace.cache(this.namespace.requireView(checkedName(table)));
  }

  uncacheTable(table: string): void {
    this.namespace.uncache(this.namespace.requireView(checkedName(table)));
  }

  isCached(table: string): boolean {
    return this.namespace.isCached(this.namespace.requireView(checkedName(table)));
  }

  clearCache(): void {
    this.namespace.clearCache();
  }
}

refuseMembers(Catalog.prototype, "catalog", ABSENT_FROM_CATALOGS);
