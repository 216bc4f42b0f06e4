import ELK from "elkjs/lib/elk-api";
import type { LayoutEngine } from "../diagram/layout";
import { inRows } from "../diagram/rows-layout";
import type { Layout } from "../diagram/shape";

/** ELK is 1.6 MB of script. Unless a graph needs it sooner, it starts when the page has had time to draw. */
const ELK_DELAY_MS = 2000;

/** Runs layouts off the UI thread. A webview may not start a worker from its resource URIs, only from a Blob. */
export function startLayoutWorker(scriptUri: string): LayoutEngine {
  let elk: Promise<LayoutEngine["elk"]> | undefined;
  let rows: LayoutEngine["inRows"] | undefined;
  const startedElk = (): Promise<LayoutEngine["elk"]> => (elk ??= startElkWorker(scriptUri));
  // A failure shows when a layout is asked for.
  setTimeout(() => void startedElk().catch(() => undefined), ELK_DELAY_MS);
  return {
    elk: async (graph) => (await startedElk())(graph),
    inRows: (shapes) => (rows ??= startRowsWorker())(shapes),
  };
}

async function startElkWorker(scriptUri: string): Promise<LayoutEngine["elk"]> {
  const response = await fetch(scriptUri);
  if (!response.ok) throw new Error(`The layout script did not load (status ${response.status}).`);
  const script = await response.blob();
  const elk = new ELK({ algorithms: ["layered"], workerFactory: () => workerOf(script) });
  return (graph) => elk.layout(graph);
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

function workerOf(script: BlobPart): Worker {
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}
