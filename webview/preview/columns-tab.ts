import { PROFILE_FIGURES } from "../../src/protocol/profile-text";
import { isJsonObject } from "../../src/runs/json";
import { shortened } from "../dom/data-table";
import { type Content, h } from "../dom/markup";
import { type Column, table } from "../dom/table";
import { textField } from "./fields";
import { type PreviewContext, setOption, withEntry } from "./preview-context";

const LONGEST_FIGURE = 28;

/** Each column's type, open to change where types are inferred, and its profile over all the rows. */
export function columnsTab(context: PreviewContext): Content {
  const { reading, profiles, options } = context.state;
  if (!reading) return h("p", { class: "empty" }, "The columns show once the data has been read.");
  const { columns, format } = reading.info;
  const types = isJsonObject(options.types) ? options.types : {};

  const typeCell = (i: number): Content => {
    const { name, type } = columns[i]!;
    if (format === "parquet" || type.includes("<")) return h("span", { class: "type" }, type);
    const given = Object.hasOwn(types, name) ? type : undefined;
    return textField(`Type of ${name}`, given, type, (text) => {
      const changed = withEntry(types, name, text);
      setOption(context, "types", Object.keys(changed).length > 0 ? changed : undefined);
    });
  };
  const figures = PROFILE_FIGURES.map(({ title, text }): Column<number> => ({
    title,
    numeric: true,
    cell: (i) => (profiles ? shortened(text(profiles[i]!), LONGEST_FIGURE) : "…"),
  }));
  const named: Column<number>[] = [
    { title: "column", cell: (i) => h("strong", {}, shortened(columns[i]!.name)) },
    { title: "type", cell: typeCell },
  ];
  return table("profiles", [...named, ...figures], [...columns.keys()]);
}
