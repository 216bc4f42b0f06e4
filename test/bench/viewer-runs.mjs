/** The events of runs of 1,000 stages and 50,000 tasks, with all that a task of their origin records. */
const [STAGES, TASKS_EACH, THREADS] = [1000, 50, 8];
/** The engine records a million shuffle blocks of a run. */
const STAGES_WITH_BLOCKS = 1e6 / TASKS_EACH ** 2;
const OPERATORS = ["Exchange", "HashAggregate", "Filter", "Project", "HashAggregate"];
const SUCCEEDED = { status: "succeeded" };
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const word = (n) =>
  [...n.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");

/** `kindOf` is equal for like stages. `boxes` is how many the graph should then have. */
export const SHAPES = [
  { name: "a loop of 500 rounds", stagesInJob: 2, kindOf: (id) => id % 2, boxes: 2 },
  { name: "one job of unlike stages", stagesInJob: STAGES, kindOf: (id) => id, boxes: STAGES },
  {
    name: "an event log of 250 unlike jobs",
    stagesInJob: 4,
    kindOf: (id) => id,
    boxes: STAGES,
    origin: "eventLog",
  },
];

export const SLOWEST_STAGE = 777;

export function eventsOf(id, { name, stagesInJob, kindOf, origin }) {
  let [time, state] = [Date.UTC(2026, 0), 1];
  const below = (bound) => Math.floor(((state = (state * 48_271) % 0x7fffffff) / 0x7fffffff) * bound);
  const events = [];
  const emit = (type, body, ms = 0) => events.push({ type, ...body, time: (time += ms) });

  const stageOf = (stageId) => {
    const [at, kind] = [stageId % stagesInJob, kindOf(stageId)];
    const place = { file: "pipeline.ts", line: 10 + kind };
    // Each third stage is a join's other side, which reads no shuffle.
    const parentIds = [[at - 1], [], [at - 2, at - 1]][at % 3].map((parent) => stageId - at + parent);
    const inputs = at === 0 ? [] : stagesInJob === 2 ? [stageId - 1] : parentIds;
    const operators = OPERATORS.slice(kind % 3).map((operator, i) => ({
      id: 10 * stageId + i,
      name: operator,
      detail: `(keys=[${word(kind)}#${stageId}], functions=[sum(amount#${i})])`,
      place,
      inputIds: i > 0 ? [10 * stageId + i - 1] : [],
      shuffleIds: i > 0 ? [] : inputs,
      broadcastIds: [],
    }));
    const shuffle = {
      id: stageId,
      partitioner: `hashpartitioning(${word(kind)})`,
      partitions: TASKS_EACH,
      mapSideCombine: true,
    };
    const isLast = at === stagesInJob - 1;
    return {
      id: stageId,
      name: "HashAggregate",
      place,
      taskCount: TASKS_EACH,
      parentIds: inputs,
      operators,
      shuffle: isLast ? undefined : shuffle,
    };
  };

  const metricsOf = ({ id: stageId, operators, shuffle, parentIds }) => ({
    ...{ filesRead: 0, inputBytes: 0, inputRecords: 0, outputBytes: 0, spillBytes: 0 },
    ...{ shuffleWriteBytes: shuffle ? below(1e6) : 0, shuffleWriteRecords: shuffle ? below(1e4) : 0 },
    ...{ shuffleReadBytes: parentIds.length * below(1e6), shuffleReadRecords: parentIds.length * below(1e4) },
    ...{ runMs: below(1e6) / 99_991, resultBytes: below(999), gcMs: below(3), peakMemoryBytes: below(1e7) },
    operators: origin
      ? []
      : operators.map((operator) => ({
          operatorId: operator.id,
          rows: below(1e4),
          timeMs: below(1e6) / 499_979,
          cacheHits: 0,
        })),
    ...(!origin &&
      shuffle &&
      stageId < STAGES_WITH_BLOCKS && {
        shuffleBlocks: {
          bytes: numbered(TASKS_EACH, () => below(2e4)),
          records: numbered(TASKS_EACH, () => below(200)),
        },
      }),
  });

  emit("runStarted", {
    run: {
      id,
      groupId: id,
      name,
      algorithm: "script",
      params: {},
      axes: [],
      question: id,
      threads: THREADS,
      origin,
    },
  });
  for (let jobId = 0; jobId < STAGES / stagesInJob; jobId++) {
    const stages = numbered(stagesInJob, (at) => stageOf(jobId * stagesInJob + at));
    emit("jobStarted", { job: { id: jobId, name: "collect", stages } });
    for (const stage of stages) {
      const stageId = stage.id;
      emit("stageSubmitted", { stageId });
      for (let partition = 0; partition < TASKS_EACH; partition++) {
        const taskId = stageId * TASKS_EACH + partition;
        emit("taskStarted", {
          task: { id: taskId, stageId, partition, attempt: 0, executor: partition % THREADS },
        });
        const ms = stageId === SLOWEST_STAGE ? 1000 : 10 + below(1e4) / 997;
        emit("taskEnded", { stageId, taskId, ending: SUCCEEDED, metrics: metricsOf(stage) }, ms);
      }
      emit("stageEnded", { stageId, ending: SUCCEEDED });
    }
    emit("jobEnded", { jobId, ending: SUCCEEDED });
  }
  emit("runEnded", { ending: SUCCEEDED, answer: { result: null, headline: "" } });
  return events;
}
