/** Whether 03/04/2025 is in April or in March: settled by its column, else by the other columns, else by the user. */
import { formatDate } from "../../columnar/calendar";
import type { Problem } from "../../runs/problem";
import { type DateOrder, daysOfMoment, momentParser, patternsFor } from "../date-spellings";
import { shown } from "../records/faults";
import { kindsOf, placeOf, type Sighting } from "./column-profile";
import type { ProfiledColumn } from "./decimal-marks";
import { DAY_FIRST, EITHER_FIRST, MONTH_FIRST, TIMESTAMP } from "./value-kinds";

/** Without an order, the column cannot be read as dates, and the doubt says what would settle it. */
export type OrderChoice =
  | { readonly order: DateOrder; readonly doubt?: Problem }
  | { readonly order: undefined; readonly doubt: Problem };

const orderOf = (kinds: number): DateOrder => (kinds & MONTH_FIRST ? "month first" : "day first");
export const hasBothOrders = (kinds: number): boolean =>
  (kinds & DAY_FIRST) !== 0 && (kinds & MONTH_FIRST) !== 0;

/** `dated` are all the table's columns of dates and timestamps. */
export function chooseOrder(
  { name, profile, type }: ProfiledColumn,
  dated: readonly ProfiledColumn[],
): OrderChoice {
  const proof = profile.find(({ kinds }) => kinds & (DAY_FIRST | MONTH_FIRST));
  const twoWay = profile.find(({ kinds }) => kinds & EITHER_FIRST);
  if (proof || !twoWay) return { order: orderOf(proof?.kinds ?? 0) };

  const option = twoWay.kinds & TIMESTAMP ? "timestampFormat" : "dateFormat";
  const subject = `In column "${name}", ${shown(twoWay.value)}`;
  const others = kindsOf(dated.flatMap(({ profile }) => profile));
  if (others & (DAY_FIRST | MONTH_FIRST) && !hasBothOrders(others)) {
    const order = orderOf(others);
    const message = `${subject} is read as ${reading(twoWay, order)}, like the other dates. Set "${option}" to confirm or change that.`;
    return { order, doubt: { message, place: placeOf(twoWay) } };
  }
  const patterns = patternsFor(twoWay.value.trim());
  const message =
    `${subject} could be ${reading(twoWay, "day first")} or ${reading(twoWay, "month first")}` +
    `${type ? "" : ", so the column is read as text"}. ` +
    `Set "${option}" to "${patterns["day first"]}" or "${patterns["month first"]}", or make the column a string in "types".`;
  return { order: undefined, doubt: { message, place: placeOf(twoWay) } };
}

const reading = ({ value }: Sighting, order: DateOrder): string =>
  formatDate(daysOfMoment(momentParser({})(value.trim(), order)!));
