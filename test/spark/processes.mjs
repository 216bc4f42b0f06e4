/** Starts the JVMs of a real Spark on loopback. PySpark is installed under `.cache/` on first use. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { sparkPython } from "../oracle/python.mjs";

const HOST = "127.0.0.1";
const MOST_START_MS = 180_000;

/** For short work, in which a better compiler or collector never pays for itself. */
export const QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:ReservedCodeCacheSize=256m"];

let home;
function sparkHome() {
  const find = "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
  return (home ??= execFileSync(sparkPython(), ["-c", find], {
    encoding: "utf8",
  }).trim());
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(Boolean(socket.destroy())));
    socket.on("error", () => resolve(false));
  });
}

/** Runs a class of Spark in `folder`, and waits until it listens on `port`. Gives the function that stops it. */
async function startClass(folder, name, port, args) {
  const log = join(folder, `${name}.log`);
  const output = openSync(log, "w");
  const child = spawn(join(sparkHome(), "bin", "spark-class"), args, {
    cwd: folder,
    stdio: ["ignore", output, output],
    env: {
      ...process.env,
      PATH: [process.env.JAVA_HOME && join(process.env.JAVA_HOME, "bin"), process.env.PATH]
        .filter(Boolean)
        .join(delimiter),
      SPARK_HOME: sparkHome(),
      SPARK_SCALA_VERSION: "2.13",
      SPARK_LOCAL_IP: HOST,
      SPARK_LOCAL_HOSTNAME: HOST,
      SPARK_LOCAL_DIRS: join(folder, "scratch"),
      SPARK_DAEMON_JAVA_OPTS: [...QUICK_JVM, "-Dspark.master.rest.enabled=false"].join(" "),
    },
  });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill();
    await exited;
  };
  process.on("exit", () => child.kill());
  for (const deadline = Date.now() + MOST_START_MS; !(await isListening(port)); await sleep(200)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`Spark's ${name} did not start:\n${readFileSync(log, "utf8").slice(-3000)}`);
  }
  return stop;
}

/** A Connect server that logs its events. `settings` are Spark's, and replace those here. */
export async function startConnectServer(folder, settings = {}) {
  const port = await freePort();
  const eventLogFolder = join(folder, "events");
  mkdirSync(eventLogFolder, { recursive: true });
  const all = {
    "spark.master": "local[2]",
    "spark.connect.grpc.binding.address": HOST,
    "spark.connect.grpc.binding.port": port,
    "spark.driver.bindAddress": HOST,
    "spark.driver.host": HOST,
    "spark.driver.memory": "3g",
    "spark.driver.extraJavaOptions": [...QUICK_JVM, "-Xms3g", "-Xmn1g", "-Xss8m"].join(" "),
    "spark.ui.enabled": false,
    "spark.log.level": "OFF",
    "spark.sql.ui.explainMode": "simple",
    "spark.sql.ui.retainedExecutions": 10,
    "spark.sql.connect.enrichError.enabled": false,
    "spark.sql.connect.serverStacktrace.enabled": false,
    "spark.broadcast.compress": false,
    "spark.shuffle.compress": false,
    "spark.shuffle.checksum.enabled": false,
    "spark.eventLog.enabled": true,
    "spark.eventLog.dir": pathToFileURL(eventLogFolder),
    // On a few rows, compiling takes far longer than interpreting.
    "spark.sql.codegen.wholeStage": false,
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.artifact.isolation.enabled": false,
    ...settings,
  };
  const stop = await startClass(folder, "connect", port, [
    "org.apache.spark.deploy.SparkSubmit",
    ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"],
    ...Object.entries(all).flatMap(([key, value]) => ["--conf", `${key}=${value}`]),
    "spark-internal",
  ]);
  return { backend: `sc://${HOST}:${port}`, eventLogFolder, stop };
}

/** A standalone master and its workers, each a process, with one core for each worker. */
export async function startCluster(folder, workers, onStarted) {
  const start = async (name, kind, more) => {
    const port = await freePort();
    const args = [
      `org.apache.spark.deploy.${kind}`,
      "--host",
      HOST,
      "--port",
      `${port}`,
      "--webui-port",
      "0",
      ...more,
    ];
    onStarted(await startClass(folder, name, port, args));
    return port;
  };
  const master = `spark://${HOST}:${await start("master", "master.Master", [])}`;
  const share = (i) => ["--cores", "1", "--memory", "1g", "--work-dir", join(folder, `work-${i}`), master];
  await Promise.all(
    Array.from({ length: workers }, (_, i) => start(`worker-${i}`, "worker.Worker", share(i))),
  );
  return master;
}
