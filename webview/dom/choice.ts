import "./choice.css";
import { h, type Markup } from "./markup";

/** A labelled drop-down list. An entry is a name, or a value with the text that stands for it. */
export function choice(
  label: string,
  entries: readonly (string | readonly [value: string, text: string])[],
  chosen: string,
  pick: (value: string) => void,
): Markup {
  const change = (event: Event): void => pick((event.target as HTMLSelectElement).value);
  const pairs = entries.map((entry) => (typeof entry === "string" ? [entry, entry] : entry));
  const options = pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  const list = h("select", { key: pairs.join("\n"), "aria-label": label, on: { change } }, options);
  return h("label", { class: "choice" }, label, list);
}
