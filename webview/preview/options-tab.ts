import { concernsFormat, type OptionField, READ_OPTION_FIELDS } from "../../src/protocol/read-option-fields";
import type { Json } from "../../src/runs/json";
import { type Content, h, type Markup } from "../dom/markup";
import { button } from "../toolkit";
import { choiceField, textField } from "./fields";
import { type PreviewContext, setOption } from "./preview-context";

/** A field for each read option. An empty one shows what was detected. */
export function optionsTab(context: PreviewContext): Content {
  const { options, reading, title } = context.state;
  const inForce: Readonly<Record<string, Json | undefined>> = reading
    ? { format: reading.info.format, mode: "FAILFAST", ...reading.info.options }
    : { mode: "FAILFAST" };
  const offered = Object.entries(READ_OPTION_FIELDS).filter(
    ([name]) => !reading || Object.hasOwn(options, name) || concernsFormat(name, reading.info.format),
  );
  const fields = offered.map(([name, field]) =>
    optionRow(name, field, options[name], inForce[name], (text) => setOption(context, name, fromField(text))),
  );
  const hasOverrides = Object.keys(options).length > 0;
  return [
    h(
      "p",
      { class: "note" },
      'What you leave empty is detected. Write \\t for a tab, and "" for no character.',
    ),
    h("div", { class: "options" }, fields),
    hasOverrides && [
      h(
        "p",
        { class: "note" },
        "The preview, Run Algorithm and Convert to Parquet use these options. Experiment files and SQL have their own. As an input of an experiment, this is:",
      ),
      h("pre", { tabindex: 0 }, JSON.stringify({ path: title, ...options })),
      button("Detect everything again", () => context.post({ type: "options", options: {} })),
    ],
  ];
}

function optionRow(
  name: string,
  { hint, choices }: OptionField,
  given: Json | undefined,
  detected: Json | undefined,
  set: (text: string | undefined) => void,
): Markup[] {
  const [value, usual] = [toField(given), given === undefined ? toField(detected) : undefined];
  return [
    h("code", {}, name),
    choices ? choiceField(name, value, usual, choices, set) : textField(name, value, usual, set),
    h("span", { class: "note" }, hint),
  ];
}

function toField(value: Json | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (value === "\t") return "\\t";
  return typeof value === "string" && value.trim() !== "" ? value : JSON.stringify(value);
}

/** The driver reads the rest as Spark reads an option's text. */
function fromField(text: string | undefined): string | undefined {
  return text !== undefined && /^" *"$/.test(text) ? text.slice(1, -1) : text;
}
