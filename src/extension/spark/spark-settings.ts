import { homedir } from "node:os";
import { resolve } from "node:path";
import { isClusterPath, isRemote } from "../../protocol/backend";
import type { Order } from "../driver/driver-client";

export interface SparkSources {
  readonly isTrusted: boolean;
  /** A setting under `shufflescope.`, for the order's folder. */
  readonly setting: (name: string) => unknown;
  readonly tokens: () => Promise<Record<string, string>>;
}

/** Adds the backend that the settings name, and what reaching it takes. Only a run in a trusted workspace gets the latter. */
export async function withSpark(order: Order, { isTrusted, setting, tokens }: SparkSources): Promise<Order> {
  if (order.source.kind === "eventLog" || order.source.kind === "conversion") return order;
  const text = (name: string): string | undefined => {
    const value = setting(name);
    return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
  };
  const local = (path: string): string =>
    isClusterPath(path) || path.startsWith("file:")
      ? path
      : resolve(order.workspace, path.replace(/^~(?=$|[\\/])/, homedir));
  const backend = text("backend");
  // Untrusted, the user's own backend still goes along: to be refused by name, and not silently run here.
  const defaults = { ...order.defaults, ...(isRemote(backend) && { backend }) };
  if (!isTrusted) return { ...order, defaults };
  const [certificateFile, eventLogFolder] = [text("spark.certificateFile"), text("spark.eventLogFolder")];
  const clusterPaths = Object.entries((setting("spark.clusterPaths") ?? {}) as Record<string, string>);
  const spark = {
    tokens: await tokens(),
    certificateFile: certificateFile && local(certificateFile),
    eventLogFolder: eventLogFolder && local(eventLogFolder),
    clusterPaths: Object.fromEntries(clusterPaths.map(([folder, path]) => [local(folder), path])),
    uploadLimitMb: setting("spark.uploadLimitMb") as number | undefined,
    uiAddress: text("spark.uiAddress"),
  };
  return { ...order, defaults, spark };
}
