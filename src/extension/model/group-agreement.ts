import { isDeepStrictEqual } from "node:util";
import { runsAgree } from "../../runs/compare/comparison";
import { runFromEvents } from "../../runs/reducer";
import type { RunCatalogue } from "./run-catalogue";
import type { RunGroup } from "./run-group";

/** Whether a group's runs that must be equal are. Summaries hold no results, so the last answer is kept. */
export class GroupAgreement {
  private last?: { readonly ids: readonly string[]; readonly agree: Promise<boolean | undefined> };

  constructor(private readonly catalogue: RunCatalogue) {}

  /** Unknown if no two runs asked the same question, or if one of them cannot be read. */
  async of({ rows }: RunGroup): Promise<boolean | undefined> {
    const answered = rows.flatMap(({ summary }) => (summary?.status === "succeeded" ? [summary] : []));
    if (new Set(answered.map(({ question }) => question)).size === answered.length) return undefined;
    const ids = answered.map(({ id }) => id);
    if (!this.last || !isDeepStrictEqual(ids, this.last.ids)) {
      const runs = Promise.all(ids.map(async (id) => runFromEvents(await this.catalogue.events(id))));
      this.last = { ids, agree: runs.then(runsAgree, () => undefined) };
    }
    return this.last.agree;
  }
}
