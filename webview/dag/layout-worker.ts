import ELK from "elkjs/lib/elk-api";
import type { LayoutEngine } from "./layout";

/** Runs ELK off the UI thread. A webview may not start a worker from its resource URIs, only from a Blob. */
export function startLayoutWorker(scriptUri: string): LayoutEngine {
  const started = fetch(scriptUri).then(async (response) => {
    if (!response.ok) throw new Error(`The layout script did not load (status ${response.status}).`);
    const url = URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    return new ELK({ algorithms: ["layered"], workerFactory: () => new Worker(url) });
  });
  return async (graph) => (await started).layout(graph);
}
