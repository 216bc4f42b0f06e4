import { writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { ShufflescopeError } from "../../runs/problem";
import type { PublishedDataset } from "./catalogue";
import type { Watcher } from "./watcher";

/** For an archive, and for each file in it. The largest of the catalogue is about 25 MB, so they are held in memory. */
const MOST_BYTES = 100e6;
const MOST_SILENT_SECONDS = 60;
const TOO_LARGE = `it is larger than ${MOST_BYTES / 1e6} MB`;

/** Writes a dataset's files and its credit into `folder`, and gives the names of the files. */
export async function download(
  dataset: PublishedDataset,
  folder: string,
  watcher: Watcher,
): Promise<string[]> {
  let contents: Map<string, Uint8Array>;
  try {
    contents = unpack(dataset, await receive(dataset.url, watcher));
    checkRecords(dataset, contents);
  } catch (error) {
    watcher.signal?.throwIfAborted();
    // `fetch` says only "fetch failed", and keeps the reason in `cause`.
    const { message, cause } = error as Error;
    const reason = (error instanceof TypeError && cause instanceof Error && cause.message) || message;
    throw new ShufflescopeError(
      `Could not download ${dataset.title} from ${dataset.url}: ${reason}. Nothing was saved. It is also offered at ${dataset.page}`,
    );
  }
  for (const [name, bytes] of contents) await writeFile(join(folder, name), bytes);
  await writeFile(join(folder, "CREDIT.md"), creditOf(dataset));
  return [...contents.keys()];
}

async function receive(url: string, { signal, onProgress }: Watcher): Promise<Buffer> {
  const silence = new AbortController();
  const timer = setTimeout(
    () => silence.abort(new Error(`the server sent nothing for ${MOST_SILENT_SECONDS} seconds`)),
    1000 * MOST_SILENT_SECONDS,
  );
  try {
    const response = await fetch(url, {
      signal: AbortSignal.any([silence.signal, ...(signal ? [signal] : [])]),
    });
    if (!response.ok || !response.body) throw new Error(`the server answered with status ${response.status}`);
    const expected = Number(response.headers.get("content-length"));
    if (expected > MOST_BYTES) throw new Error(TOO_LARGE);
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      timer.refresh();
      chunks.push(chunk);
      received += chunk.length;
      if (received > MOST_BYTES) throw new Error(TOO_LARGE);
      if (expected > 0) onProgress?.(received / expected);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(timer);
    // This closes the connection of an answer that was not read to its end.
    silence.abort();
  }
}

/** Only the catalogue's names are ever used as paths, and never those in the archive. */
function unpack({ url, files }: PublishedDataset, archive: Buffer): Map<string, Uint8Array> {
  try {
    if (url.endsWith(".gz"))
      return new Map([[files[0]!.name, gunzipSync(archive, { maxOutputLength: MOST_BYTES })]]);
    const wanted = new Set(files.map(({ name }) => name));
    const entries = unzipSync(archive, {
      filter: ({ name, originalSize }) => originalSize <= MOST_BYTES && wanted.delete(posix.basename(name)),
    });
    const found = new Map(Object.entries(entries).map(([path, bytes]) => [posix.basename(path), bytes]));
    return new Map(files.flatMap(({ name }) => (found.has(name) ? [[name, found.get(name)!] as const] : [])));
  } catch (error) {
    throw new Error(`what came is not the archive, or is damaged (${(error as Error).message})`, {
      cause: error,
    });
  }
}

function checkRecords({ files }: PublishedDataset, contents: Map<string, Uint8Array>): void {
  for (const { name, records } of files) {
    const bytes = contents.get(name);
    if (!bytes) throw new Error(`the archive has no ${name}`);
    const found =
      Buffer.from(bytes)
        .toString("latin1")
        .match(/^[^#\s]/gm)?.length ?? 0;
    if (found !== records) throw new Error(`${name} has ${found} records, and should have ${records}`);
  }
}

function creditOf({ title, credit, publisher, page, url, licence }: PublishedDataset): string {
  return `# ${title}\n\n- By: ${credit}\n- Publisher: ${publisher}, <${page}>\n- Licence: ${licence}\n- Downloaded from: <${url}>\n`;
}
