/** Two executor threads against one, on the same partitions. */
import { APIS, entryOf } from "./against-spark.mjs";
import { agreeing } from "./answers.mjs";
import { compare } from "./harness.mjs";
import { LARGE } from "./large-works.mjs";
import { chosenWorks } from "./options.mjs";
import { experiment, ours } from "./sides.mjs";
import { ratioOf, target } from "./targets.mjs";

const [SHARE, PARTITIONS] = [0.4, 4];

export async function bench(folder) {
  const servers = [ours(), ours()];
  for (const [name, workIn] of chosenWorks("threads", LARGE)) {
    const work = workIn(folder, SHARE);
    work.params.partitions = PARTITIONS;
    for (const [api, apiName] of Object.entries(APIS)) {
      const sides = [2, 1].map((threads, i) => ({
        name: threads === 1 ? "one thread" : "two threads",
        server: servers[i],
        request: experiment(entryOf(name, api, work), { threads }),
      }));
      const [two, one] = await compare(`${work.title}, ${apiName}`, sides, agreeing());
      target(`${work.title}, ${apiName}: one thread ÷ two`, { ...ratioOf(one, two), least: 1.7 });
    }
  }
}
