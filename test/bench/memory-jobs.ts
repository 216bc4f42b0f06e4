/** The jobs of the memory benchmark. Each checks its own answer. */
import { experiment } from "shufflescope";

const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const RECORDS = 2 ** Math.max(10, Math.round(21 + Math.log2(SCALE)));
const PARTITIONS = 8;
const GROUPS = Math.min(50_000, RECORDS);

/** Records of a key and 1 KiB of text, 2 GiB in all at scale 1. The keys are each whole number below `RECORDS`, out of order. */
function records(session) {
  return session.parallelize(Array(PARTITIONS).keys(), PARTITIONS).flatMap(function* (part) {
    const text = Buffer.alloc(1024, "x");
    for (let i = part; i < RECORDS; i += PARTITIONS) {
      text.writeUInt32LE(i & 0x7f7f7f7f);
      yield [(i * 1_000_003) % RECORDS, text.toString("latin1")];
    }
  });
}

const peakBytes = () => process.resourceUsage().maxRSS * 1024;

experiment("groupByKey", async (session) => {
  const groups = records(session)
    .map(([key, text]) => [key % GROUPS, text])
    .groupByKey();
  const sizes = await groups.map(([, texts]) => texts.reduce((sum, text) => sum + text.length, 0)).collect();
  return {
    isRight: sizes.length === GROUPS && sizes.reduce((a, b) => a + b) === RECORDS * 1024,
    records: RECORDS,
    peakBytes: peakBytes(),
  };
});

experiment("sortBy", async (session) => {
  const runs = await records(session)
    .sortBy(([key]) => key)
    .mapPartitions((sorted) => {
      let [first, next] = [];
      for (const [key] of sorted) next = key === (next ?? (first = key)) ? key + 1 : NaN;
      return [[first, next]];
    })
    .collect();
  const end = runs.reduce((expected, [first, next]) => (first === expected ? next : NaN), 0);
  return { isRight: end === RECORDS, records: RECORDS, peakBytes: peakBytes() };
});

/** With an action in each round, and neither a checkpoint nor an unpersist to help. */
experiment("iterations", async (session) => {
  const pages = Math.ceil(20_000 * SCALE);
  const links = session
    .parallelize(Array(pages).keys(), 4)
    .map((page) => [page, [(page + 1) % pages, (page * 7 + 3) % pages, page >> 1]])
    .partitionBy(4)
    .cache();
  let ranks = links.mapValues(() => 1);
  const rounds = [];
  for (let round = 0; round < 200; round++) {
    const start = performance.now();
    ranks = links
      .join(ranks)
      .flatMap(([, [targets, rank]]) => targets.map((target) => [target, rank / targets.length]))
      .reduceByKey((a, b) => a + b)
      .mapValues((received) => 0.15 + 0.85 * received);
    const mass = await ranks.values().sum();
    rounds.push({ ms: performance.now() - start, bytes: process.memoryUsage.rss(), mass });
  }
  return { isRight: rounds.every(({ mass }) => Math.abs(mass / pages - 1) < 1e-9), pages, rounds };
});
