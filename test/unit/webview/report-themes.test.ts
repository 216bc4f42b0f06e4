import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const namesIn = (file, pattern) =>
  [...readFileSync(join("webview", file), "utf8").matchAll(pattern)].map(([, name]) => name);

test("the report defines every theme variable that the panel uses", () => {
  const styles = readdirSync("webview", { recursive: true }).filter((file) =>
    /^(?!preview).*\.css$/.test(file),
  );
  const used = styles.flatMap((file) => namesIn(file, /var\(--vscode-([\w-]+)/g));
  const defined = [
    ...namesIn("report/themes.ts", /^ {2}"?([\w-]+)"?: "/gm),
    ...namesIn("report/report.css", /--vscode-([\w-]+):/g),
  ];
  expect(used).toContain("foreground");
  expect(used.filter((name) => !defined.includes(name))).toEqual([]);
});
