import ELK from "elkjs/lib/elk-api";
import type { LayoutEngine } from "../diagram/layout";
import { inRows } from "../diagram/rows-layout";
import type { Layout, Shape } from "../diagram/shape";

/** Runs layouts off the UI thread. A webview may not start a worker from its resource URIs, only from a Blob. */
export function startLayoutWorker(scriptUri: string): LayoutEngine {
  const started = fetch(scriptUri).then(async (response) => {
    if (!response.ok) throw new Error(`The layout script did not load (status ${response.status}).`);
    const script = await response.text();
    return new ELK({ algorithms: ["layered"], workerFactory: () => workerOf(script) });
  });
  const rows = workerOf(
    `const inRows = ${inRows.toString()};
    onmessage = ({ data, ports }) => ports[0].postMessage(data.map(inRows));`,
  );
  return { elk: async (graph) => (await started).layout(graph), inRows: (shapes) => ask(rows, shapes) };
}

function workerOf(script: string): Worker {
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

function ask(worker: Worker, shapes: readonly Shape[]): Promise<Layout[]> {
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    const fail = ({ message }: ErrorEvent): void => reject(new Error(message));
    worker.addEventListener("error", fail, { once: true });
    port1.onmessage = ({ data }: MessageEvent<Layout[]>) => {
      worker.removeEventListener("error", fail);
      port1.close();
      resolve(data);
    };
    worker.postMessage(shapes, [port2]);
  });
}
