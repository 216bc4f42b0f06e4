import { resolve } from "node:path";
import { expect, test, vi } from "vitest";
import { withSpark } from "../../../src/extension/spark/spark-settings";

const SETTINGS = {
  backend: " sc://cluster:15002 ",
  "spark.eventLogFolder": "logs",
  "spark.certificateFile": "",
  "spark.clusterPaths": { data: "s3a://bucket/data" },
};
const workspace = resolve("project");
const order = (kind) => ({ workspace, source: { kind }, defaults: { partitions: 2 } });
const sources = (isTrusted, settings = SETTINGS) => ({
  isTrusted,
  setting: (name) => settings[name],
  tokens: vi.fn(async () => ({ "cluster:15002": "abc" })),
});

test("a trusted run gets the backend, the tokens, and paths from its folder", async () => {
  expect(await withSpark(order("file"), sources(true))).toEqual({
    ...order("file"),
    defaults: { partitions: 2, backend: "sc://cluster:15002" },
    spark: {
      tokens: { "cluster:15002": "abc" },
      eventLogFolder: resolve(workspace, "logs"),
      clusterPaths: { [resolve(workspace, "data")]: "s3a://bucket/data" },
    },
  });
});

test.each([
  ["file", false],
  ["eventLog", true],
  ["conversion", true],
])("no token is read for a %s where trust is %s", async (kind, isTrusted) => {
  const given = sources(isTrusted);
  expect((await withSpark(order(kind), given)).spark).toBeUndefined();
  expect(given.tokens).not.toHaveBeenCalled();
});

test.each(["local", "", undefined])("the backend %j names no address", async (backend) => {
  expect((await withSpark(order("file"), sources(true, { backend }))).defaults).toEqual({ partitions: 2 });
});
