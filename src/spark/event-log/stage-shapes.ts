/** The operators of stages and the shuffles between them, from the RDDs that Spark lists. */
import type { OperatorInfo, ShuffleInfo, StageInfo } from "../../runs/events";
import { isMachinery, parseCallSite } from "./call-site";
import type { Secrets } from "./secrets";
import { type RddInfo, type SparkStage, whole } from "./spark-events";

const COMBINING = /^(?:reduceByKey|aggregateByKey|combineByKey|foldByKey|countByKey|distinct)/;
const LONGEST_DETAIL = 300;

const idOf = (rdd: RddInfo): number => whole(rdd["RDD ID"]);
const isCached = ({ "Storage Level": level }: RddInfo): boolean =>
  Boolean(level?.["Use Memory"]) || Boolean(level?.["Use Disk"]);

export class StageShapes {
  /** A log has no shuffle ids. A shuffle goes by the RDD that is written, and by the one that reads it. */
  private readonly shuffles = new Map<string, ShuffleInfo>();
  /** What a query's plan has told of an operator, for the later stages that list it again. */
  readonly details = new Map<number, string>();

  constructor(private readonly secrets: Secrets) {}

  /** Parents first. `caller` stands in for a call site within Spark. */
  describe(stages: readonly SparkStage[], caller?: string): StageInfo[] {
    const byId = new Map(stages.map((stage) => [whole(stage["Stage ID"]), stage]));
    const written = new Map<number, ShuffleInfo>();
    // Spark numbers a stage after its parents.
    const described = [...byId]
      .sort(([a], [b]) => a - b)
      .map(([id, stage]) => {
        const rdds = stage["RDD Info"] ?? [];
        const parentIds = (stage["Parent IDs"] ?? []).filter((parent) => parent < id && byId.has(parent));
        const reads = new Map<RddInfo, number[]>();
        for (const parentId of parentIds) {
          const output = byId.get(parentId)!["RDD Info"]?.[0];
          const readers = output ? rdds.filter((rdd) => rdd["Parent IDs"]?.includes(idOf(output))) : [];
          if (!output || readers.length === 0) continue;
          // An RDD can feed one RDD directly and another through a shuffle.
          const reader = readers.find(({ Name }) => /Shuffled|CoGrouped/.test(Name ?? "")) ?? readers[0]!;
          const shuffle = written.get(parentId) ?? this.shuffleOf(output, reader);
          written.set(parentId, shuffle);
          for (const rdd of isExchange(output) ? readers : [reader])
            reads.set(rdd, [...(reads.get(rdd) ?? []), shuffle.id]);
        }
        const callSite = stage["Stage Name"] ?? `Stage ${id}`;
        return {
          id,
          ...parseCallSite(this.secrets.mask(caller && isMachinery(callSite) ? caller : callSite)),
          taskCount: whole(stage["Number of Tasks"] ?? 0),
          parentIds,
          operators: this.operatorsOf(rdds, reads),
        };
      });
    return described.map((stage) => ({ ...stage, shuffle: written.get(stage.id) }));
  }

  /** Adaptive execution runs a map stage as a job of its own, so its reader is not known then. */
  shuffleOf(output: RddInfo, reader?: RddInfo, told?: Partial<ShuffleInfo>): ShuffleInfo {
    const key = [idOf(output), reader && !isExchange(output) ? idOf(reader) : ""].join();
    const operation = reader ? this.operationOf(output.Name === "PairwiseRDD" ? output : reader) : "Exchange";
    const known = this.shuffles.get(key) ?? {
      id: this.shuffles.size,
      partitioner: operation,
      partitions: reader?.["Number of Partitions"] ?? 0,
      mapSideCombine: COMBINING.test(operation),
    };
    const shuffle = { ...known, ...told };
    this.shuffles.set(key, shuffle);
    return shuffle;
  }

  /** As in Spark's own drawing, the RDDs that one operation made are one operator. It has the id of the last. */
  private operatorsOf(rdds: readonly RddInfo[], reads: ReadonlyMap<RddInfo, number[]>): OperatorInfo[] {
    const [output, ...rest] = rdds;
    if (!output) return [];
    const byId = new Map(rdds.map((rdd) => [idOf(rdd), rdd]));
    const uses = new Map<number, number>();
    for (const id of rdds.flatMap((rdd) => rdd["Parent IDs"] ?? [])) uses.set(id, (uses.get(id) ?? 0) + 1);
    const operators = new Map<number, OperatorInfo>();
    for (const rdd of [...rest.sort((a, b) => idOf(a) - idOf(b)), output]) {
      const id = idOf(rdd);
      const inputIds: number[] = [];
      const shuffleIds = [...(reads.get(rdd) ?? [])];
      let detail = this.details.get(id) ?? this.nameOf(rdd);
      for (const parentId of rdd["Parent IDs"] ?? []) {
        const input = operators.get(parentId);
        if (!input) continue;
        if (
          rdd.Scope &&
          byId.get(parentId)!.Scope === rdd.Scope &&
          !input.cached &&
          uses.get(parentId) === 1
        ) {
          operators.delete(parentId);
          inputIds.push(...input.inputIds);
          shuffleIds.push(...input.shuffleIds);
          detail ??= input.detail;
        } else inputIds.push(parentId);
      }
      const { place } = parseCallSite(this.secrets.mask(rdd.Callsite ?? ""));
      const cached = isCached(rdd) || undefined;
      const name = this.operationOf(rdd);
      operators.set(id, { id, name, detail, cached, place, inputIds, shuffleIds, broadcastIds: [] });
    }
    return [...operators.values()];
  }

  private operationOf(rdd: RddInfo): string {
    const name =
      scopeName(rdd) ??
      (rdd.Callsite && !/^RDD at /.test(rdd.Callsite) ? parseCallSite(rdd.Callsite).name : rdd.Name);
    return this.secrets.mask(name && !/^\d+$/.test(name) ? name : `RDD ${idOf(rdd)}`).trim();
  }

  /** A path, a cached plan or a name that the user gave. The class of an RDD says little, unless it runs Python. */
  private nameOf({ Name = "" }: RddInfo): string | undefined {
    if (/^(?:\d*|(?!Python)\w+RDD\d?)$/.test(Name)) return undefined;
    return this.secrets.mask(Name).slice(0, LONGEST_DETAIL);
  }
}

const scopeName = ({ Scope }: RddInfo): string | undefined =>
  Scope ? (JSON.parse(Scope) as { name?: string }).name : undefined;

const isExchange = (rdd: RddInfo): boolean => scopeName(rdd)?.endsWith("Exchange") ?? false;
