import ELK from "elkjs/lib/elk-api";
import type { LayoutEngine } from "../diagram/layout";
import { inRows } from "../diagram/rows-layout";
import type { Layout } from "../diagram/shape";

/** Runs layouts off the UI thread. A webview may not start a worker from its resource URIs, only from a Blob. */
export function startLayoutWorker(scriptUri: string): LayoutEngine {
  const started = fetch(scriptUri).then(async (response) => {
    if (!response.ok) throw new Error(`The layout script did not load (status ${response.status}).`);
    const script = await response.text();
    return new ELK({ algorithms: ["layered"], workerFactory: () => workerOf(script) });
  });
  return { elk: async (graph) => (await started).layout(graph), inRows: startRowsWorker() };
}

function startRowsWorker(): LayoutEngine["inRows"] {
  const worker = workerOf(`onmessage = ({ data }) => postMessage(data.map(${inRows.toString()}));`);
  // It answers in the order of asking.
  const waiting: { resolve: (layouts: Layout[]) => void; reject: (error: Error) => void }[] = [];
  worker.onmessage = ({ data }: MessageEvent<Layout[]>) => waiting.shift()?.resolve(data);
  worker.onerror = ({ message }) => waiting.shift()?.reject(new Error(message));
  return (shapes) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(shapes);
    });
}

function workerOf(script: string): Worker {
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}
