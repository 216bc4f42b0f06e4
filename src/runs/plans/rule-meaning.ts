/** The optimizer's rules in plain words. */
const MEANINGS = new Map(
  Object.entries({
    ColumnPruning: "Drops a column as soon as nothing needs it, so it is not decoded, shuffled or broadcast.",
    CollapseProject: "Merges two projections, unless that would compute something twice.",
    RemoveNoopOperators: "Removes a projection that gives what it gets.",
    ConstantFolding: "Computes once what is the same for every row.",
    SimplifyCasts: "Drops a cast to the type that a value has.",
    BooleanSimplification: "Drops constants from AND and OR, and takes out of an OR what both sides require.",
    PruneFilters: "Removes a filter that keeps every row, and the input of one that keeps none.",
    PropagateEmptyRelation: "Skips the joins and shuffles above an empty table.",
    PushDownPredicates: "Moves each part of a filter towards the source, or into a join's condition.",
    InferFiltersFromConstraints:
      "Adds that a compared column is not null, and that a bound on one join key holds for the other.",
    PushExtraPredicateThroughJoin: "Filters a side of a join by what an OR over both sides implies for it.",
    PushDownLeftSemiAntiJoin: "Moves the join of an EXISTS or IN down to the table that it tests.",
    ReorderJoin: "Orders inner joins so that each has a condition. It does not look at sizes.",
    EliminateOuterJoin:
      "Makes an outer join inner when a filter drops its padded rows, and removes one that nothing reads.",
    RemoveRedundantAggregates: "Removes a DISTINCT that makes no difference.",
    RemoveLiteralFromGroupExpressions: "Leaves a constant out of the keys of a grouping.",
    RewriteDistinctAggregates: "Copies each row once for each set of distinct columns.",
    CombineUnions: "Makes one union of a chain.",
    CollapseRepartition: "Keeps the second of two shuffles in a row.",
    EliminateSorts: "Removes a sort whose order is thrown away.",
    OptimizeOneRowPlan: "Removes the sort of one row.",
    EliminateLimits: "Merges two limits, and removes one that cannot be reached.",
    LimitPushDown: "Limits each partition below a union or an outer join.",
    PushProjectionThroughLimit: "Brings a limit to the top, where it needs no shuffle.",
    InferWindowGroupLimit: "For a filter on a rank, keeps the first ranks of each group before the shuffle.",
    TransposeWindow: "Runs first the window whose shuffle serves the next one too.",
  }),
);

export function ruleMeaning(rule: string): string | undefined {
  return MEANINGS.get(rule);
}
