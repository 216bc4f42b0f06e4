/** The aggregates whose result is the value of one of the rows. */
import { isOrderable } from "../../../columnar/types";
import { unsupported } from "../../errors";
import type { Expression } from "../../expressions/expression";
import type { Aggregate, AggregateFunction, AggregateTable } from "./accumulator";
import { ChosenRows, type Preference } from "./chosen-rows";
import { allAs, settingOf } from "./signature";

function choosing(inputs: readonly Expression[], preference: Preference, mayChooseNull: boolean): Aggregate {
  const types = inputs.map(({ type }) => type);
  return {
    inputs,
    seesNullsIn: mayChooseNull ? [0] : [],
    type: types[0]!,
    stateTypes: [...types, "boolean"],
    create: () => new ChosenRows(types, preference),
  };
}

function extreme(preference: Preference, doc: string): AggregateFunction {
  return {
    takes: "a value of any type that has an order",
    doc,
    arity: [1, 1],
    bind: (args) => (isOrderable(args[0]!.type) ? choosing(args, preference, false) : undefined),
  };
}

function extremeBy(preference: Preference, doc: string): AggregateFunction {
  return {
    takes: "a value, and a key of any type that has an order",
    doc,
    arity: [2, 3],
    bind: (args) => {
      if (args.length === 3) throw unsupported("A count of rows in min_by or max_by");
      return isOrderable(args[1]!.type) ? choosing(args, preference, true) : undefined;
    },
  };
}

function byPosition(preference: Preference, doc: string): AggregateFunction {
  return {
    takes: "a value, and optionally the constant true to ignore nulls",
    doc,
    arity: [1, 2],
    takesIgnoreNulls: true,
    bind: ([value, flag], { ignoreNulls }) => {
      const setting = flag ? flag.type === "boolean" && settingOf(flag, "boolean") : 0;
      return typeof setting === "number"
        ? choosing([value!], preference, !ignoreNulls && setting === 0)
        : undefined;
    },
  };
}

function logical(preference: Preference, doc: string): AggregateFunction {
  return {
    takes: "a condition",
    doc,
    arity: [1, 1],
    bind: (args) => {
      const inputs = allAs(args, "boolean");
      return inputs && choosing(inputs, preference, false);
    },
  };
}

export const CHOICES: AggregateTable = {
  min: extreme("<", "The least value."),
  max: extreme(">", "The greatest value. NaN is above all other numbers."),
  min_by: extremeBy("<=", "The value in the row with the least key."),
  max_by: extremeBy(">=", "The value in the row with the greatest key."),
  first: byPosition("never", "The value in the first row. After a shuffle, any row may be the first."),
  first_value: byPosition("never", "As `first`."),
  last: byPosition("always", "The value in the last row. After a shuffle, any row may be the last."),
  last_value: byPosition("always", "As `last`."),
  any_value: byPosition("never", "The value in any one row."),
  bool_and: logical("<", "Whether all the values are true."),
  every: logical("<", "As `bool_and`."),
  bool_or: logical(">", "Whether any value is true."),
  any: logical(">", "As `bool_or`."),
  some: logical(">", "As `bool_or`."),
};
