/** The offline report, in a browser of its own with no editor. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import { cli, inProject } from "../../scripts/project.mjs";
import { tempFolder } from "../support/temp-folder";
import { launchBrowser } from "./harness/browser.mjs";
import { BOTH_APIS, DATA, experiment } from "./lab";
import { textOf } from "./window";

const MARKUP = "</script><!--<script><img src=x onerror=alert(1)>";
const FILE_NAME = "a&lt;b'.csv";
const ROWS = Array.from({ length: 250 }, (_, n) => [String(n), n === 0 ? MARKUP : "=1+1"]);
const QUERY = `SELECT * FROM csv.\`${FILE_NAME}\` ORDER BY n`;

async function openReport() {
  const folder = tempFolder({
    ...DATA,
    [FILE_NAME]: ["n,<b>text</b>", ...ROWS].join("\n"),
    "all.experiments.yaml": `${experiment("both", { more: BOTH_APIS })}  ${JSON.stringify(MARKUP)}: { sql: "${QUERY}" }\n`,
  });
  cli(["run", "all.experiments.yaml", "--report", "out/report.html"], { cwd: folder, stdio: "pipe" });
  const file = join(folder, "out/report.html");
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ colorScheme: "dark", offline: true });
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on(
    "request",
    (request) => /^(blob:|data:|file:.*report\.html$)/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(pathToFileURL(file).href);
  return { folder, page, faults, html: readFileSync(file, "utf8") };
}

async function download(page, label) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: label }).first().click();
  return readFileSync(await (await started).path());
}

test("a report works offline, exports what it shows, and keeps markup as text", async () => {
  const { folder, page, faults, html } = await openReport();
  for (const path of [folder, inProject("dist")]) expect(html).not.toContain(path);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(31, 31, 31)");
  await page.getByLabel("Theme").selectOption("Light");
  expect(await background()).toBe("rgb(255, 255, 255)");

  await textOf(page.locator(".shuffle-edge")).toContain("200 records");
  await page.locator(".source-link").first().click();
  await textOf(page.locator(".place-note")).toMatch(/shufflescope\/algorithms\/\S+\.ts:\d+/);

  // A picture is the whole graph, whatever part of it is in view.
  const svg = String(await download(page, /as SVG/));
  expect(svg).toMatch(/^<svg [^>]*><rect [^>]*fill="rgb\(255,255,255\)"/);
  expect(svg).toContain("200 records");
  expect(svg).not.toMatch(/class=|var\(|color\(/);
  const size = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1);
  await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 4 });
  const png = await download(page, /as PNG/);
  size.forEach((length, side) => expect(png.readUInt32BE(16 + 4 * side) / length).toBeCloseTo(2, 1));

  await page.getByLabel("Compare with").selectOption("both · api=dataframe");
  await page.locator('.verdict[data-answers="equal"]').waitFor();

  await page.getByLabel("Experiment", { exact: true }).selectOption(MARKUP);
  await textOf(page.locator("h1")).toBe(MARKUP);
  await page.getByRole("tab", { name: "Summary" }).click();
  await textOf(page.locator("main")).toContain(FILE_NAME);
  await page.getByRole("tab", { name: "Result" }).click();
  await page.getByRole("cell", { name: MARKUP }).waitFor();
  await textOf(page.locator("table.data thead")).toContain("<b>text</b>");
  expect(parse(await download(page, /as CSV/))).toEqual([
    ["n", "<b>text</b>"],
    ...ROWS.map(([n, text]) => [n, text.replace(/^=/, "'=")]),
  ]);
  expect(String(await download(page, /as Markdown/))).toContain("| 249 | =1+1 |");
  expect(await page.locator("img").count()).toBe(0);
  expect(faults).toEqual([]);
});
