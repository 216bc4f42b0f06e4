/** What the cluster calls a path of this machine. */
import { relative, sep } from "node:path";
import { isWithin } from "../../formats/resolve-files";
import { isClusterPath, type SparkAddress, type SparkSettings } from "../../protocol/backend";
import { ShufflescopeError } from "../../runs/problem";

export interface Cluster {
  readonly address: SparkAddress;
  readonly settings: SparkSettings;
}

/** The nearest mapped folder decides. Without one, only a server on this machine has the path, under the same name. */
export function findOnCluster(path: string, { address, settings }: Cluster): string | undefined {
  if (isClusterPath(path)) return path;
  const [nearest] = Object.entries(settings.clusterPaths ?? {})
    .filter(([folder]) => isWithin(path, folder))
    .sort(([a], [b]) => b.length - a.length);
  if (!nearest)
    return address.isLoopback ? `file://${path.startsWith("/") ? "" : "/"}${slashed(path)}` : undefined;
  const [folder, there] = nearest;
  const rest = slashed(relative(folder, path));
  return rest === "" ? there : `${there.replace(/\/$/, "")}/${rest}`;
}

export function isMapped(path: string, { clusterPaths = {} }: SparkSettings = {}): boolean {
  return Object.keys(clusterPaths).some((folder) => isWithin(path, folder));
}

/** `need` says why the cluster must reach the path, and ends in a way that a comma can follow. */
export function onCluster(path: string, cluster: Cluster, need: string): string {
  const found = findOnCluster(path, cluster);
  if (found !== undefined) return found;
  throw new ShufflescopeError(
    `${need}, and Spark at ${cluster.address.endpoint} has no name for ${path}. Say what the cluster calls its folder ` +
      "(the clusterPaths setting, or --cluster-path), or name a path of the cluster, such as s3a://bucket/table.",
  );
}

/** Spark takes every path that it reads for a glob. */
export function unglobbed(path: string): string {
  return path.replace(/[\\[\]{}*?]/g, "\\$&");
}

const slashed = (path: string): string => path.replaceAll(sep, "/");
