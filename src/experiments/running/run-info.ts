import { createHash, randomBytes } from "node:crypto";
import { isNeutral } from "../../algorithms";
import { localFiles } from "../../formats/resolve-files";
import { isClusterPath, isOwnValue, namesSpark } from "../../protocol/backend";
import { statementDigest } from "../../protocol/statement-digest";
import { canonicalKey } from "../../rdd/shuffle/keys";
import type { RunInfo } from "../../runs/events";
import { UNKNOWN_WITHOUT_LOG } from "../../spark/connect/recorded-work";
import { versionOf } from "../data-files/versions";
import { onBackends } from "../definition/entry-changes";
import type { Experiment } from "../definition/experiment";
import { isScript } from "../scripts/script";
import { isSql } from "../sql/sql-algorithm";

/** Names and describes a run for each point of the grid. Ids sort by time, then by place in the grid. */
export function describeRuns(
  { name, place, entry, algorithm, inputs, axes, points }: Experiment,
  threads: number,
): RunInfo[] {
  const stamp = new Date().toISOString().replace(/\D/g, "");
  const groupId = `${stamp.slice(0, 8)}-${stamp.slice(8, 14)}-${randomBytes(3).toString("hex")}`;
  const script = isScript(algorithm) ? algorithm.script : undefined;
  // Which files SQL text names is known only as it runs, so its runs must be equal only within one launch.
  // The same holds where only a cluster knows whether they have changed.
  const isUnseen = Object.values(inputs).some((input) => isClusterPath(input!.path));
  const subject = isSql(algorithm) || isUnseen ? groupId : script?.name;
  const statement = isSql(algorithm)
    ? statementDigest(algorithm.sql.setup, algorithm.sql.statement)
    : undefined;
  // A file that has changed since an earlier run makes this another question.
  const versions = [
    ...Object.values(inputs).flatMap((input) => localFiles(input!.path)),
    ...new Set(points.flatMap(({ files = {} }) => Object.values(files).flatMap((path) => localFiles(path)))),
    ...(script?.files ?? []),
  ]
    .map(versionOf)
    .sort();

  const backends = [...new Set(points.flatMap(({ params }) => params.backend ?? []))];

  return points.map((point, index) => {
    const params = { ...point.params, partitions: point.params.partitions ?? threads };
    const decisive = Object.fromEntries(
      Object.entries(params).filter(([key]) => !isNeutral(algorithm, key, params)),
    );
    const question = createHash("sha256")
      .update(canonicalKey([algorithm.name, subject, inputs, versions, decisive]))
      .digest("hex")
      .slice(0, 16);
    const id = `${groupId}-${String(index + 1).padStart(String(points.length).length, "0")}`;
    return {
      id,
      groupId,
      name,
      algorithm: algorithm.name,
      source: place,
      ...(statement && { statement }),
      entry:
        entry &&
        (points.some(({ params }) => isOwnValue(params.backend)) ? entry : onBackends(entry, backends)),
      params,
      axes,
      question,
      threads,
      ...(namesSpark(point.params.backend) && { origin: "connect", unknown: UNKNOWN_WITHOUT_LOG }),
    };
  });
}
