import { expect, test } from "vitest";
import { readEventLog } from "../../../src/spark/event-log/read-log";
import { MASK, Secrets } from "../../../src/spark/event-log/secrets";
import { logText, spark } from "../../support/spark-log";
import { tempFile } from "../../support/temp-folder";

/** `§` stands where the secret is. */
test.each([
  "jdbc:postgresql://db:5432/shop?user=me&password=§&ssl=true",
  "jdbc:sqlserver://db;password=§;encrypt=true",
  "jdbc:oracle:thin:me/§@db:1521",
  "mongodb://me:§@db/shop",
  "https://store.example/a?sv=2020&sig=§",
  "sc://host:443/;token=§",
  "-Xmx1g -Djavax.net.ssl.keyStorePassword=§ -Dother=1",
  "job.py --db-password § --verbose",
  "SparkSubmit --conf spark.hadoop.fs.s3a.secret.key=§ job.py",
  "--conf spark.hadoop.fs.azure.account.key.shop.blob.core.windows.net=§",
  "Authorization: Bearer §",
  "Map(user -> me, password -> §)",
  "CREATE TABLE t USING jdbc OPTIONS (password §)",
  "Filter (password#12 = §)",
  "PushedFilters: [EqualTo(password,§)]",
])("masks %s", (text) => {
  const secret = text.includes("OPTIONS") ? "'Hunter 2'" : "Hunter2+x";
  expect(new Secrets().mask(text.replace("§", secret))).toBe(text.replace("§", MASK));
});

test.each([
  ['{"api_key": "a b", "user": "me"}', "a b"],
  ['spark.read.option("password", "a b").load()', "a b"],
  ['conf.set("fs.s3a.secret.key", "a b")', "a b"],
  [`OPTIONS ('password' "a b")`, "a b"],
  [`CREATE USER me IDENTIFIED BY "a b"`, "a b"],
  ['db_password    = "a b"', "a b"],
  [`options['password'] = "a b"`, "a b"],
  ['{"password" : "a b"}', "a b"],
  ['{\\"password\\":\\"a b\\"}', '\\"a b\\"'],
  ['pwd = "cut-sho...', "cut-sho..."],
  [`https://${"a1".repeat(10)}@git.example/x`, "a1".repeat(10)],
  ["s3a://id:ab/c@d@bucket/table", "ab/c@d"],
  ["-Dpassword=a;b,c)d -Dx=1", "a;b,c)d"],
  [`key AKIA${"A".repeat(16)} was refused`, "AKIAAAAAAAAAAAAAAAAA"],
])("leaves nothing of the secret in %s", (text, secret) => {
  expect(new Secrets().mask(text).replaceAll('"', "")).toBe(text.replace(secret, MASK).replaceAll('"', ""));
});

test.each([
  "HashAggregate(keys=[token#3], functions=[count(1)])",
  "Filter (token#3 = the)",
  'words.select("token", "count")',
  "abfss://a-container-with-a-long-name@shop.example/data",
  "Project [password#1, secret_id#2L]",
  "hdfs://host:8020/user/me@example.com/data",
  "spark://CoarseGrainedScheduler@host:7077",
  `password=${MASK}`,
])("leaves %s alone", (text) => {
  expect(new Secrets().mask(text)).toBe(text);
});

test.each(["spark.redis.auth", "kafka.basic.auth.user.info", "spark.executorEnv.DB_PW"])(
  "%s is a secret by its name",
  (key) => expect(new Secrets().maskProperties({ [key]: "abc" }, true)).toEqual({ [key]: MASK }),
);

test("a secret that only a job's properties name is masked too", async () => {
  const properties = { "my.secret": "s3cr3t-Value", "spark.job.description": "load with s3cr3t-Value" };
  const text = logText([...spark.start(), spark.jobStart(0, [spark.stageInfo(0)], properties)]);
  const events = await readEventLog(tempFile(text, "log"));
  expect(events.find(({ job }) => job).job.name).toBe(`load with ${MASK}`);
});

test("a secret of the environment appears nowhere in the run", async () => {
  const [secret, inUrl, ofSession] = ["s3cr3t-Value", "Hunter2+x", "0ther-Value"];
  const plan = {
    nodeName: `Scan ${secret}`,
    simpleString: `Scan JDBCRelation(${inUrl}) ${ofSession}`,
    children: [],
  };
  const properties = {
    "spark.executorEnv.DB_PASS": secret,
    "spark.my.key": "abc",
    "spark.url": `mysql://me:${inUrl}@db`,
    "spark.tokens.enabled": "true",
    "spark.master": "local",
  };
  const rdd = { "RDD ID": 0, Name: `s3a://bucket/${secret}`, Callsite: `load at ${secret}.py:1` };
  const text = logText([
    spark.event("EnvironmentUpdate", {
      "Spark Properties": properties,
      "System Properties": { "sun.java.command": `job.py ${secret}` },
    }),
    ...spark.start(`app ${secret}`),
    spark.event("SQLExecutionStart", {
      executionId: 0,
      description: secret,
      sparkPlanInfo: plan,
      modifiedConfigs: { "my.token": ofSession },
    }),
    spark.jobStart(0, [spark.stageInfo(0, { "Stage Name": secret, "RDD Info": [rdd] })], {
      "spark.job.description": secret,
    }),
    ...spark.task(0, 0, {
      "Task End Reason": { Reason: "ExceptionFailure", Description: `Denied: ${secret}` },
    }),
    spark.completed(0, { "Failure Reason": secret }),
    spark.jobEnd(0, secret),
    spark.event("SQLExecutionEnd", { executionId: 0, errorMessage: secret }),
    spark.event("ExecutorRemoved", { "Executor ID": "1", "Removed Reason": secret }),
  ]);
  const events = await readEventLog(tempFile(text, "log"));
  const all = JSON.stringify(events);
  expect([secret, inUrl, ofSession, "could not be read"].filter((each) => all.includes(each))).toEqual([]);
  expect(events.find(({ environment }) => environment).environment["Spark properties"]).toEqual({
    ...{ ...properties, "spark.executorEnv.DB_PASS": MASK, "spark.my.key": MASK },
    "spark.url": `mysql://me:${MASK}@db`,
  });
});
