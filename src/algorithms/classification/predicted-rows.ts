/** The table that `output` writes: the input's own columns, with each row's number before and its prediction after. */
import type { Field } from "../../columnar/types";
import type { DataFrame } from "../../sql/api/data-frame";
import type { Session } from "../../sql/api/session";
import { outputColumns } from "../output";
import type { Fold } from "./evaluation";
import type { LabelledInput } from "./labelled-input";

/** Among `every row`, one that was left out has a null prediction. */
export function predictedRows(
  session: Session,
  { source, table }: LabelledInput,
  label: Field,
  folds: readonly Pick<Fold, "predictions">[],
  which: "every row" | "predicted rows",
): DataFrame {
  const predictions = session.createDataFrame(
    folds.flatMap((fold, i) =>
      fold.predictions.map(({ position, predicted }) => [position, predicted, i + 1]),
    ),
    `position INT, prediction ${label.type}, fold INT`,
  );
  // With the predictions broadcast, the input's rows do not move, and so they keep their order.
  return source
    .join(predictions.hint("broadcast"), "position", which === "every row" ? "left" : "inner")
    .select(...outputColumns(table, folds.length > 1 ? ["prediction", "fold"] : ["prediction"]));
}
