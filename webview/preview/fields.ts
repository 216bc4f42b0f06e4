/** Fields whose emptiness means "detect it". A field is made anew when its value changes from outside. */
import { h, type Markup } from "../dom/markup";

type Setter = (text: string | undefined) => void;

const onChange = (set: Setter): Record<string, (event: Event) => void> => ({
  change: ({ target }) => set((target as HTMLInputElement).value || undefined),
});

export function textField(
  label: string,
  value: string | undefined,
  detected: string | undefined,
  set: Setter,
): Markup {
  return h("input", {
    key: `${label} ${value ?? ""}`,
    "aria-label": label,
    class: value !== undefined && "set",
    value,
    placeholder: detected,
    spellcheck: "false",
    on: onChange(set),
  });
}

export function choiceField(
  label: string,
  value: string | undefined,
  detected: string | undefined,
  choices: readonly string[],
  set: Setter,
): Markup {
  return h(
    "select",
    {
      key: `${label} ${value ?? ""}`,
      "aria-label": label,
      class: value !== undefined && "set",
      on: onChange(set),
    },
    h("option", { value: "" }, detected === undefined ? "(automatic)" : `${detected} (automatic)`),
    choices.map((choice) => h("option", { value: choice, selected: choice === value }, choice)),
  );
}
