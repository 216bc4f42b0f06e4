import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const { contributes } = JSON.parse(readFileSync("package.json", "utf8"));

test("every button, menu entry and completion event names a command that exists", () => {
  const { walkthroughs, viewsWelcome, menus, commands } = contributes;
  const text = JSON.stringify([walkthroughs, viewsWelcome, menus]);
  const named = [...text.matchAll(/command(?:":"|:toSide:|:)(shufflescope\.[\w.-]+)/gi)].map(([, id]) => id);
  expect(named).toContain("shufflescope.openSample");
  expect(named.filter((id) => !commands.some(({ command }) => command === id))).toEqual([]);
});

test("every step of the walkthrough has its page", () => {
  const pages = contributes.walkthroughs[0].steps.map(({ media }) => media.markdown ?? media.svg);
  expect(pages.filter((page) => !existsSync(page))).toEqual([]);
});
