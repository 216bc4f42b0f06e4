/** Chooses how to join as Spark does: by hint if one can be followed, and otherwise by the estimated sizes. */
import type { JoinSpec, JoinStrategy, JoinType, PlanOf } from "../logical-plan";
import type { Side } from "../operators/joiner";
import { JOIN_NAMES } from "../print-logical-plan";
import type { SqlSettings } from "../settings";
import { equiJoinOf, nullAwareJoinOf } from "./equi-join";
import type { JoinHints } from "./hints";
import type { JoinOperator } from "./physical-plan";
import { sizeInBytes } from "./statistics";

const SIDES = [0, 1] as const;
/** A side is hashed in preference to a sort only if the other is this many times as large. */
const MUCH_SMALLER = 3;

const isInner = (type: JoinType): boolean => type === "inner" || type === "cross";

/** No task sees all the rows that a broadcast row could match, so none can say that it has no match. */
export function canBroadcast(type: JoinType, side: Side): boolean {
  return isInner(type) || (type !== "full" && (type === "right") === (side === 0));
}

function canHash(type: JoinType, side: Side): boolean {
  return side === 1 || isInner(type) || type === "left" || type === "right" || type === "full";
}

export function selectJoin(
  join: PlanOf<"join">,
  hints: JoinHints,
  settings: SqlSettings,
  warn: (message: string) => void,
): JoinOperator {
  const { type } = join;
  const nullAware = nullAwareJoinOf(join);
  if (nullAware) return { kind: "BroadcastHashJoin", ...nullAware, build: 1, isNullAware: true };
  const spec: JoinSpec = { type, condition: join.condition, exists: join.exists };
  const equi = equiJoinOf(join);
  const sizes = [sizeInBytes(join.children[0]), sizeInBytes(join.children[1])] as const;
  const smaller: Side = sizes[1] <= sizes[0] ? 1 : 0;
  const usual: Side = isInner(type) || type === "full" ? smaller : type === "right" ? 0 : 1;
  const choose = (test: (side: Side) => boolean, ofBoth = smaller): Side | undefined =>
    SIDES.every(test) ? ofBoth : SIDES.find(test);

  function broadcast(wants: (side: Side) => boolean): JoinOperator | undefined {
    const build = equi
      ? choose((side) => wants(side) && canBroadcast(type, side))
      : choose((side) => wants(side) && (type !== "single" || side === 1), usual);
    if (build === undefined) return undefined;
    return equi
      ? { kind: "BroadcastHashJoin", ...equi, build, isNullAware: false }
      : { kind: "BroadcastNestedLoopJoin", ...spec, build };
  }
  function hash(wants: (side: Side) => boolean): JoinOperator | undefined {
    const build = choose((side) => wants(side) && canHash(type, side));
    return equi && build !== undefined ? { kind: "ShuffledHashJoin", ...equi, build } : undefined;
  }
  const merge: JoinOperator | undefined =
    equi && type !== "single"
      ? { kind: "SortMergeJoin", ...equi, build: type === "right" ? 0 : 1 }
      : undefined;
  const cartesian: JoinOperator | undefined = isInner(type)
    ? { kind: "CartesianProduct", ...spec, build: 1 }
    : undefined;

  /** In order of precedence. */
  const byHint: Record<JoinStrategy, JoinOperator | undefined> = {
    broadcast: broadcast((side) => hints[side] === "broadcast"),
    merge: hints.includes("merge") ? merge : undefined,
    shuffle_hash: hash((side) => hints[side] === "shuffle_hash"),
    shuffle_replicate_nl: hints.includes("shuffle_replicate_nl") ? cartesian : undefined,
  };
  const [followed, hinted] = Object.entries(byHint).find(([, operator]) => operator) ?? [];
  hints.forEach((hint, side) => {
    if (!hint || hint === followed) return;
    const needsKeys = !equi && (hint === "merge" || hint === "shuffle_hash");
    const cause = byHint[hint]
      ? `the ${followed} hint on the other side comes first`
      : needsKeys
        ? "the join's condition has no equality between its sides"
        : `a ${JOIN_NAMES[type]} join cannot follow it on its ${side === 0 ? "left" : "right"} side`;
    warn(`The ${hint} hint is ignored: ${cause}.`);
  });

  const fitsTasks = (side: Side): boolean =>
    sizes[side] < settings.broadcastThreshold * settings.shufflePartitions &&
    sizes[side] * MUCH_SMALLER <= sizes[1 - side]!;
  return (
    hinted ??
    broadcast((side) => sizes[side] <= settings.broadcastThreshold) ??
    hash((side) => !settings.preferSortMergeJoin && fitsTasks(side)) ??
    merge ??
    cartesian ?? { kind: "BroadcastNestedLoopJoin", ...spec, build: usual }
  );
}
