/** The licences of the packages that the bundles hold, which must travel with them. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(?:licen[cs]e|copying|notice|copyrightnotice)\b/i;

function noticeOf(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((name) => LEGAL_FILE.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8").trim());
  const author = manifest.author?.name ?? manifest.author;
  const heading = `${manifest.name} ${manifest.version} (${manifest.license})${author ? `, by ${author}` : ""}`;
  return [heading, ...texts].join("\n\n");
}

/** `files` are the paths of everything that went into the bundles, with forward slashes. */
export function writeNotices(files, target) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const introduction = "Shufflescope's bundles hold these packages, each under its own licence.";
  writeFileSync(target, `${[introduction, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
