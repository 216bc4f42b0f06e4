/** The licences of the packages that the bundles hold, which must travel with them. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(?:licen[cs]e|copying|notice|copyrightnotice)\b/i;
/** Its allocator and its standard library are compiled into the WebAssembly kernels, out of the bundler's sight. */
export const KERNEL_RUNTIME = "node_modules/assemblyscript";

const read = (...path) => readFileSync(join(...path), "utf8").trim();

/** The terms that a package has no licence file for. */
function unfiledTerms(name, folder) {
  // FAST is Microsoft's under the MIT licence, as is the toolkit that is built on it.
  if (name.startsWith("@microsoft/fast-")) return [read("node_modules/@vscode/webview-ui-toolkit/LICENSE")];
  // The Eclipse licence asks every copy to say so.
  if (name === "elkjs")
    return [`Its source code is available at ${JSON.parse(read(folder, "package.json")).repository.url}.`];
  if (name === "pako") {
    const sources = JSON.parse(read(folder, "dist/pako.mjs.map")).sourcesContent.join("\n");
    return [/^\/\/ \(C\) .*Jean-loup Gailly.*(?:\n\/\/.*)+/m.exec(sources)[0].replace(/^\/\/ ?/gm, "")];
  }
  if (name === "hyparquet-compressors")
    return [/^\/\*.*?\*\//s.exec(read(folder, "src/brotli.js"))[0], read(KERNEL_RUNTIME, "LICENSE")];
  return [];
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(read(folder, "package.json"));
  const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  const texts = [...files.map((file) => read(folder, file)), ...unfiledTerms(name, folder)];
  if (texts.length === 0) throw new Error(`${folder} is bundled, and has no licence text to ship with it.`);
  const heading = `${name} ${version} (${license})${author ? `, by ${author.name ?? author}` : ""}`;
  return [heading, ...texts].join("\n\n");
}

/** `files` are the paths of everything that went into what `introduction` names, with forward slashes. */
export function writeNotices(introduction, files, target) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  writeFileSync(target, `${[introduction, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
