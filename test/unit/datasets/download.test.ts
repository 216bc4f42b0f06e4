import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { PUBLISHED } from "../../../src/experiments/datasets/catalogue";
import { getDataset } from "../../../src/experiments/datasets/get-dataset";
import { tempFolder } from "../../support/temp-folder";

/** Gets a dataset from a loopback server that stands in for every publisher. */
async function publisher(respond) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    respond(response, request);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const published = PUBLISHED.map((dataset) => ({ ...dataset, url: origin + new URL(dataset.url).pathname }));
  const parent = tempFolder();
  return { parent, requests, get: (id, options = {}) => getDataset(id, parent, options, published) };
}

const linesOf = (records) => `# A comment\r\n${"1,2\r\n".repeat(records)}\r\n`;
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
    level: 1,
  });
const IRIS = zipOf({ "iris.data": linesOf(150) });

it.each(PUBLISHED)("saves $title unchanged, with its credit", async ({ id, url, files, credit }) => {
  const texts = Object.fromEntries(files.map(({ name, records }) => [name, linesOf(records)]));
  const archive = url.endsWith(".gz")
    ? gzipSync(strToU8(texts[files[0].name]))
    : zipOf({ Index: "", ...texts });
  const { get, requests } = await publisher((response) => response.end(archive));
  const saved = await get(id);
  expect(requests).toHaveLength(1);
  expect(readdirSync(saved.folder).sort()).toEqual(["CREDIT.md", ...Object.keys(texts)].sort());
  expect(saved.files.map((file) => readFileSync(file, "utf8"))).toEqual(Object.values(texts));
  expect(readFileSync(join(saved.folder, "CREDIT.md"), "utf8")).toContain(credit);
});

it("follows a redirect, and takes no path from the archive", async () => {
  const archive = zipOf({ "../iris.data": linesOf(150), "../other": "x" });
  const { get, parent } = await publisher((response, { url }) =>
    url === "/moved" ? response.end(archive) : response.writeHead(302, { location: "/moved" }).end(),
  );
  await get("uci-iris");
  expect(readdirSync(parent, { recursive: true }).sort()).toEqual([
    "uci-iris",
    join("uci-iris", "CREDIT.md"),
    join("uci-iris", "iris.data"),
  ]);
});

function breakOff(response) {
  response
    .writeHead(200, { "content-length": IRIS.length })
    .write(IRIS.subarray(0, 20), () => response.destroy());
}

it.each([
  ["an error status", (response) => response.writeHead(503).end(), /status 503/],
  [
    "a sign-in page",
    (response) => response.end("<html>Sign in to use this network</html>"),
    /not the archive/,
  ],
  ["a broken connection", breakOff, /Could not download Iris from http:\/\/127/],
  ["half an archive", (response) => response.end(IRIS.subarray(0, IRIS.length / 2)), /damaged/],
  ["a missing file", (response) => response.end(zipOf({ Index: "" })), /has no iris.data/],
  [
    "too few records",
    (response) => response.end(zipOf({ "iris.data": linesOf(149) })),
    /149 records, and should have 150/,
  ],
  [
    "a huge answer",
    (response) => response.writeHead(200, { "content-length": 1e9 }).write("x"),
    /larger than 100 MB/,
  ],
])("saves nothing after %s", async (_, respond, message) => {
  const { get, parent } = await publisher(respond);
  await expect(get("uci-iris")).rejects.toThrow(message);
  expect(readdirSync(parent)).toEqual([]);
});

it("stops a stalled download on a cancel", async () => {
  const stop = new AbortController();
  const { get, parent } = await publisher((response) =>
    response.writeHead(200, { "content-length": 100 }).write("x"),
  );
  await expect(
    get("uci-iris", { signal: stop.signal, onProgress: () => stop.abort() }),
  ).rejects.toMatchObject({ name: "AbortError" });
  expect(readdirSync(parent)).toEqual([]);
});

it("asks nobody for a generated dataset, or for a request that it refuses", async () => {
  const { get, requests } = await publisher((response) => response.end(IRIS));
  await get("clusters", { size: 3 });
  await expect(get("uci-iris", { size: 10 })).rejects.toThrow("takes no size or seed");
  expect(requests).toEqual([]);
});
