import { isDeepStrictEqual } from "node:util";
import { RunStore } from "../../experiments/store/run-store";
import { runsAgree } from "../../runs/compare/comparison";
import type { Answer } from "../../runs/events";
import { runFromEvents } from "../../runs/reducer";
import type { RunGroup } from "./run-group";

/** Whether a group's runs that must be equal are. Summaries hold no results, so the last verdict is kept. */
export class GroupAgreement {
  private last?: { readonly ids: readonly string[]; readonly agree: Promise<boolean | undefined> };

  /** Unknown if no two runs asked the same question, or if the answer of one cannot be read. */
  async of(group: RunGroup): Promise<boolean | undefined> {
    const answered = group.rows.flatMap(({ summary }) => (summary?.status === "succeeded" ? [summary] : []));
    if (new Set(answered.map(({ question }) => question)).size === answered.length) return undefined;
    const ids = answered.map(({ id }) => id);
    if (!this.last || !isDeepStrictEqual(ids, this.last.ids)) {
      const runs = answered.map(async ({ id, question }) => ({
        question,
        answer: await answerOf(group, id),
      }));
      this.last = { ids, agree: Promise.all(runs).then(runsAgree, () => undefined) };
    }
    return this.last.agree;
  }
}

async function answerOf({ launch, workspace }: RunGroup, id: string): Promise<Answer | undefined> {
  const unsaved = launch?.unsaved.get(id);
  return unsaved ? runFromEvents(unsaved).answer : new RunStore(workspace).loadAnswer(id);
}
