/** The stages of a job as its page in Spark's UI draws them. The REST API tells neither their RDDs nor their parents. */
import type { RddInfo, SparkStage } from "./spark-events";

type Lineage = Pick<SparkStage, "Stage ID" | "RDD Info" | "Parent IDs">;

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', lt: "<", gt: ">", amp: "&", "#39": "'" };
const unescape = (html: string): string =>
  html.replace(/&(quot|lt|gt|amp|#39);/g, (_, name: string) => ENTITIES[name]!);

export function lineagesOf(page: string): Lineage[] {
  const stages = page
    .split(/<div class="stage-metadata" stage-id="/)
    .slice(1)
    .map((html) => ({ id: parseInt(html), rdds: rddsOf(html) }));
  return stages.map(({ id, rdds }) => {
    const own = new Set(rdds.map((rdd) => rdd["RDD ID"]));
    const read = rdds.flatMap((rdd) => rdd["Parent IDs"]!).filter((parent) => !own.has(parent));
    const parents = stages.filter((other) => read.includes(other.rdds[0]?.["RDD ID"] ?? NaN));
    return { "Stage ID": id, "RDD Info": rdds, "Parent IDs": parents.map((parent) => parent.id) };
  });
}

/** From a graph in the DOT language, where a cluster is a scope. The stage's output comes first. */
function rddsOf(html: string): RddInfo[] {
  const dot = unescape(/class="dot-file">([^<]*)/.exec(html)?.[1] ?? "");
  const edges = [
    ...dot.matchAll(/^\s*(\d+)->(\d+);/gm),
    ...html.matchAll(/class="incoming-edge">(\d+),(\d+)/g),
  ];
  const scopes: { id: string; name?: string }[] = [];
  const rdds: RddInfo[] = [];
  for (const line of dot.split("\n").map((each) => each.trim())) {
    const scope = /^subgraph (\S+) \{/.exec(line)?.[1];
    const label = /^label="(.*)";$/.exec(line)?.[1];
    const [, id, name, callSite] = /^(\d+) \[.*label="(.*) \[\1\].*<br>(.*)"\];$/.exec(line) ?? [];
    if (scope) scopes.push({ id: scope });
    else if (line === "}") scopes.pop();
    else if (label !== undefined && scopes.length > 1) scopes.at(-1)!.name = label;
    else if (id)
      rdds.push({
        "RDD ID": Number(id),
        Name: unescape(name!),
        Callsite: unescape(callSite!),
        Scope: scopes.length > 1 ? JSON.stringify(scopes.at(-1)) : undefined,
        "Parent IDs": edges.filter(([, , to]) => to === id).map(([, from]) => Number(from)),
        "Storage Level": { "Use Memory": html.includes(`class="cached-rdd">${id}<`) },
      });
  }
  return rdds.sort((a, b) => b["RDD ID"] - a["RDD ID"]);
}
