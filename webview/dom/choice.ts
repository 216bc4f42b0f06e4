import "./choice.css";
import { h, type Markup } from "./markup";

/** A labelled drop-down list. */
export function choice(
  label: string,
  names: readonly string[],
  chosen: string,
  pick: (name: string) => void,
): Markup {
  const change = (event: Event): void => pick((event.target as HTMLSelectElement).value);
  const options = names.map((name) => h("option", { value: name, selected: name === chosen }, name));
  // `selected` only sets what a list starts with, so other names make it anew.
  const list = h("select", { key: names.join("\n"), "aria-label": label, on: { change } }, options);
  return h("label", { class: "choice" }, label, list);
}
