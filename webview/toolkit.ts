/** The only door to the UI toolkit, which is no longer maintained: replacing it means rewriting this file. */
import {
  type Checkbox,
  type Panels,
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
} from "@vscode/webview-ui-toolkit";
import { icon, type IconName } from "./dom/icons";
import { type Content, h, type Markup } from "./dom/markup";
import "./toolkit.css";

export interface Tab {
  readonly id: string;
  readonly title: string;
  /** Called only while the tab is open. */
  readonly content: () => Content;
}

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
);

export function button(
  label: string,
  click: () => void,
  { appearance = "secondary", disabled = false } = {},
): Markup {
  // The key keeps a button that goes away from handing its focus, or a click, to another.
  return h("vscode-button", { key: label, appearance, disabled, on: disabled ? {} : { click } }, label);
}

export function iconButton(
  name: IconName,
  label: string,
  click: () => void,
  { disabled = false } = {},
): Markup {
  return h(
    "vscode-button",
    {
      key: label,
      appearance: "icon",
      "aria-label": label,
      title: label,
      disabled,
      on: disabled ? {} : { click },
    },
    icon(name),
  );
}

export function checkbox(
  label: string,
  { checked, disabled }: { checked: boolean; disabled: boolean },
  onChange: (checked: boolean) => void,
): Markup {
  const change = (event: Event): void => {
    const now = (event.target as Checkbox).checked;
    if (now !== checked) onChange(now);
  };
  // `checked` is only the initial state, as on a native input.
  return h(
    "vscode-checkbox",
    { "current-checked": checked, disabled, on: { change } },
    h("span", { class: "screen-reader-only" }, label),
  );
}

export function tabs(all: readonly Tab[], openId: string, onOpen: (id: string) => void): Markup {
  const change = (event: Event): void => {
    // The changes of controls inside a tab bubble up to here too.
    if (event.target === event.currentTarget) onOpen((event.target as Panels).activeid);
  };
  return h(
    "vscode-panels",
    // The toolkit pairs tabs with views by position, so another set of tabs gets a new element.
    { key: all.map(({ id }) => id).join(), activeid: openId, on: { change } },
    all.map(({ id, title }) => h("vscode-panel-tab", { id }, title)),
    all.map(({ id, content }) => h("vscode-panel-view", { id: `${id}-view` }, id === openId && content())),
  );
}
