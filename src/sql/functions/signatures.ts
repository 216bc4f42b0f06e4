/** The type rules that many functions share. */
import { type DataType, isNumeric } from "../../columnar/types";
import { commonType } from "./coercion";
import type { TypeRule } from "./definition";

/** Fixed types. The last one also serves any further arguments. */
export function typed(parameters: readonly DataType[], result: DataType): TypeRule {
  return (args) => ({ parameters: args.map((_, i) => parameters[i] ?? parameters.at(-1)!), result });
}

/** Arguments of any type, as they are. */
export function untyped(result: DataType): TypeRule {
  return (args) => ({ parameters: args.map(({ type }) => type), result });
}

/** All the arguments get one type, which `choose` may change or refuse. It is also the default result. */
export function uniform(choose: (common: DataType) => DataType | undefined, result?: DataType): TypeRule {
  return (args) => {
    const common = commonType(args.map(({ type }) => type));
    const type = common && choose(common);
    return type && { parameters: args.map(() => type), result: result ?? type };
  };
}

/** What a function of any kind of number takes this type as: text and a bare NULL are DOUBLE. */
export function asNumber(type: DataType): DataType | undefined {
  return isNumeric(type) ? type : type === "string" || type === "void" ? "double" : undefined;
}

/** For the few functions whose arguments Spark does not cast: each has its parameter's type, or one of `also`. */
export function uncast<Row extends { readonly signature: TypeRule }>(
  row: Row,
  also: readonly DataType[] = [],
): Row {
  const signature: TypeRule = (args) => {
    const found = row.signature(args);
    const fits = args.every(
      ({ type }, i) => type === found?.parameters[i] || type === "void" || also.includes(type),
    );
    return fits ? found : undefined;
  };
  return { ...row, signature };
}
