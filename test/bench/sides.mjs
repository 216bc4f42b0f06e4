/** Our process and the peers'. A peer is installed when it is first named. */
import { pythonWith } from "../oracle/python.mjs";
import { here } from "./harness.mjs";
import { THREADS } from "./options.mjs";
import { Server } from "./server.mjs";

/** About what Spark has for execution and storage in its heap of 4 GiB. */
export const MEMORY_MB = 2048;

const PACKAGES = {
  native: ["faiss-cpu", "igraph", "pandas"],
  sklearn: ["scikit-learn", "pandas", "networkx"],
  "spark-numpy": ["pyspark==4.*", "numpy", "pyarrow"],
  tables: ["pyarrow", "duckdb", "pytz"],
};

function peer(environment, script, { threads = THREADS, setup } = {}) {
  const env = {
    BENCH_THREADS: THREADS,
    OMP_NUM_THREADS: threads,
    OPENBLAS_NUM_THREADS: threads,
    // These pin OpenBLAS to an old, slow kernel on some machines, which would flatter us.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    PYTHONPATH: here("peers"),
    PYTHONDONTWRITEBYTECODE: 1,
    TZ: "UTC",
  };
  return new Server(pythonWith(environment, PACKAGES[environment]), [here(`peers/${script}`)], {
    env,
    setup,
  });
}

export const ours = (setup) => new Server(process.execPath, [here("ours.mjs")], { setup });
export const duckdb = (setup) => peer("tables", "with_duckdb.py", { setup });
export const faiss = () => peer("native", "with_faiss.py");
export const igraph = () => peer("native", "with_igraph.py");
export const sklearn = () => peer("sklearn", "with_sklearn.py");

/** Each of its tasks has a Python process, so NumPy gets one thread in each. */
export const spark = (setup) => peer("spark-numpy", "with_spark.py", { threads: 1, setup });

/** The request for one run of an algorithm. `entry` is as in an experiment file. */
export const experiment = (entry, options) => ({
  call: "experiment",
  entry,
  options: { threads: THREADS, memoryMb: MEMORY_MB, ...options },
});

/** The request for a statement, in a session that lasts as long as the process. */
export const statement = (sql) => ({ call: "sql", sql, options: { threads: THREADS, memoryMb: MEMORY_MB } });
