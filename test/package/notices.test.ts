import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { build, inProject } from "../../scripts/project.mjs";

/** Words from the body of each licence, which its name alone does not have. */
const TERMS = {
  MIT: /The above copyright notice and this permission notice shall be included/,
  ISC: /provided that the above copyright notice and this permission notice appear in all copies/,
  "0BSD": /for any purpose with or without fee is hereby granted/,
  "BSD-2-Clause": /Redistributions in binary form must reproduce/,
  "BSD-3-Clause": /endorse or promote products derived/,
  "Apache-2.0": /Grant of Patent License/,
  "EPL-2.0": /COMMERCIAL DISTRIBUTION/,
  Zlib: /Altered source versions must be plainly marked/,
};

let notices;
beforeAll(() => {
  build();
  const [, ...sections] = readFileSync(inProject("dist/third-party-notices.txt"), "utf8").split(
    /\n-{80}\n\n/,
  );
  notices = sections.map((section) => {
    const [, name, license] = /^(\S+) \S+ \(+([^)]*)\)/.exec(section);
    return { name, license, text: section.replace(/\s+/g, " ") };
  });
});

test("every package in a bundle has a notice", () => {
  // The bundler heads each module of a Node bundle with its path.
  const inNodeBundles = readdirSync(inProject("dist"))
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(inProject("dist", file), "utf8"))
    .flatMap((code) => [...code.matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm)])
    .map(([, name]) => name);
  expect(inNodeBundles).toEqual(expect.arrayContaining(["piscina", "@grpc/grpc-js"]));
  const inWebview = ["d3-zoom", "diff", "@vscode/webview-ui-toolkit", "@microsoft/fast-element", "elkjs"];
  const bundled = new Set([...inNodeBundles, ...inWebview, "assemblyscript"]);
  expect([...bundled].filter((name) => !notices.some((notice) => notice.name === name))).toEqual([]);
});

test("every notice has the full text of its licences", () => {
  const lacking = notices.filter(({ license, text }) => {
    const hasTerms = (id) => TERMS[id]?.test(text);
    return !license.split(" OR ").some((choice) => choice.split(" AND ").every(hasTerms));
  });
  expect(lacking.map(({ name, license }) => `${name}: ${license}`)).toEqual([]);
});
