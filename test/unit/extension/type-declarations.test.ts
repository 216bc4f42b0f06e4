import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TypeDeclarations } from "../../../src/extension/scripts/type-declarations";
import { tempFolder } from "../../support/temp-folder";

const COPY = "node_modules/@types/shufflescope";

function release(version) {
  const source = tempFolder();
  writeFileSync(join(source, `${version}.d.ts`), "");
  return new TypeDeclarations(source, version);
}

test("a copy serves the folders below it, and a later release replaces it", async () => {
  const [root, first, second] = [tempFolder(), release("1.0.0"), release("2.0.0")];
  const below = join(root, "jobs");
  expect(await first.find(below)).toEqual({ state: "missing" });
  await first.install(root);
  expect(await first.find(below)).toEqual({ state: "current", root });
  expect(await second.find(below)).toEqual({ state: "outdated", root });
  await second.install(root);
  expect(readdirSync(join(root, COPY)).sort()).toEqual([".gitignore", "2.0.0.d.ts", "package.json"]);
});

test("a real install needs no copy", async () => {
  const root = tempFolder();
  mkdirSync(join(root, "node_modules/shufflescope"), { recursive: true });
  expect(await release("1.0.0").find(root)).toEqual({ state: "provided", root });
});

test("the user's own declarations are left alone", async () => {
  const root = tempFolder();
  mkdirSync(join(root, COPY), { recursive: true });
  writeFileSync(join(root, COPY, "index.d.ts"), "");
  await expect(release("1.0.0").install(root)).rejects.toThrow("left as it is");
  expect(readdirSync(join(root, COPY))).toEqual(["index.d.ts"]);
});
