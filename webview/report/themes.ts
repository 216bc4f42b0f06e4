/** Outside the editor nothing defines its theme variables, so the report does, after VS Code's default themes. */

export const THEMES = [
  { id: "light", title: "Light", kind: "vscode-light", scheme: "light" },
  { id: "dark", title: "Dark", kind: "vscode-dark", scheme: "dark" },
  { id: "hc", title: "High contrast", kind: "vscode-high-contrast", scheme: "dark" },
  { id: "hc-light", title: "High contrast light", kind: "vscode-high-contrast-light", scheme: "light" },
] as const;

/** A colour for each theme, in the order above. A dash is a colour that the theme leaves undefined. */
const COLOURS: Readonly<Record<string, string>> = {
  foreground: "#3b3b3b #ccc #fff #292929",
  descriptionForeground: "#3b3b3b #9d9d9d #ffffffb3 #292929b3",
  disabledForeground: "#61616180 #cccccc80 #a5a5a5 #7f7f7f",
  errorForeground: "#f85149 #f85149 #f48771 #b5200d",
  focusBorder: "#005fb8 #0078d4 #f38518 #006bbd",
  contrastBorder: "- - #6fc3df #0f4a85",
  contrastActiveBorder: "- - #f38518 #006bbd",
  "icon-foreground": "#3b3b3b #ccc #fff #292929",
  "widget-shadow": "#00000029 #0000005c - -",
  "widget-border": "#e5e5e5 #313131 #6fc3df #0f4a85",
  "editor-background": "#fff #1f1f1f #000 #fff",
  "editor-foreground": "#3b3b3b #ccc #fff #292929",
  "editor-findMatchHighlightBackground": "#ea5c0055 #ea5c0055 - -",
  "editorWidget-background": "#f8f8f8 #202020 #0c141f #fff",
  "editorWidget-border": "#c8c8c8 #454545 #6fc3df #0f4a85",
  "editorHoverWidget-background": "#f8f8f8 #202020 #0c141f #fff",
  "editorHoverWidget-border": "#c8c8c8 #454545 #6fc3df #0f4a85",
  "editorError-foreground": "#e51400 #f14c4c #f48771 #b5200d",
  "editorWarning-foreground": "#bf8803 #cca700 #ffd370 #895503",
  "editorInfo-foreground": "#1a85ff #3794ff #3794ff #1a85ff",
  "editorLightBulb-foreground": "#ddb100 #fc0 #fc0 #007acc",
  "charts-foreground": "#3b3b3b #ccc #fff #292929",
  "charts-lines": "#3b3b3b80 #cccccc80 #ffffff80 #29292980",
  "charts-red": "#e51400 #f14c4c #f48771 #b5200d",
  "charts-blue": "#1a85ff #3794ff #3794ff #1a85ff",
  "charts-yellow": "#bf8803 #cca700 #ffd370 #895503",
  "charts-orange": "#ea5c0055 #ea5c0055 - -",
  "charts-green": "#388a34 #89d185 #89d185 #374e06",
  "charts-purple": "#652d90 #b180d7 #b180d7 #652d90",
  "diffEditor-insertedLineBackground": "#9bb95533 #9bb95533 - -",
  "diffEditor-insertedTextBackground": "#9ccc2c40 #9ccc2c33 - -",
  "diffEditor-removedLineBackground": "#ff000033 #ff000033 - -",
  "diffEditor-removedTextBackground": "#ff000033 #ff000033 - -",
  "textLink-foreground": "#005fb8 #4daafc #21a6ff #0f4a85",
  "textLink-activeForeground": "#005fb8 #4daafc #21a6ff #0f4a85",
  "badge-background": "#ccc #616161 #000 #0f4a85",
  "badge-foreground": "#3b3b3b #f8f8f8 #fff #fff",
  "button-background": "#005fb8 #0078d4 #000 #0f4a85",
  "button-foreground": "#fff #fff #fff #fff",
  "button-border": "#0000001a #ffffff12 #6fc3df #0f4a85",
  "button-hoverBackground": "#0258a8 #026ec1 #000 #0f4a85",
  "button-secondaryBackground": "#e5e5e5 #313131 - #fff",
  "button-secondaryForeground": "#3b3b3b #ccc #fff #292929",
  "button-secondaryHoverBackground": "#ccc #3c3c3c - -",
  "toolbar-hoverBackground": "#b8b8b850 #5a5d5e50 - -",
  "checkbox-background": "#f8f8f8 #313131 #000 #fff",
  "checkbox-border": "#cecece #3c3c3c #6fc3df #0f4a85",
  "checkbox-foreground": "#3b3b3b #ccc #fff #292929",
  "dropdown-background": "#fff #313131 #000 #fff",
  "dropdown-border": "#cecece #3c3c3c #6fc3df #0f4a85",
  "dropdown-foreground": "#3b3b3b #ccc #fff #292929",
  "input-background": "#fff #313131 #000 #fff",
  "input-border": "#cecece #3c3c3c #6fc3df #0f4a85",
  "input-foreground": "#3b3b3b #ccc #fff #292929",
  "input-placeholderForeground": "#767676 #989898 #ffffffb3 #292929b3",
  "list-activeSelectionBackground": "#e8e8e8 #04395e - #0f4a851a",
  "list-activeSelectionForeground": "#000 #fff - -",
  "list-inactiveSelectionBackground": "#e4e6f1 #37373d - #0f4a851a",
  "list-hoverBackground": "#f2f2f2 #2a2d2e #ffffff1a #0f4a851a",
  "panel-background": "#f8f8f8 #181818 #000 #fff",
  "panel-border": "#e5e5e5 #2b2b2b #6fc3df #0f4a85",
  "panelTitle-activeBorder": "#005fb8 #0078d4 #6fc3df #b5200d",
  "panelTitle-activeForeground": "#3b3b3b #ccc #fff #292929",
  "panelTitle-inactiveForeground": "#3b3b3b #9d9d9d #fff #292929",
  "progressBar-background": "#005fb8 #0078d4 #6fc3df #0f4a85",
  "scrollbarSlider-background": "#64646466 #79797966 #6fc3df99 #0f4a8566",
  "scrollbarSlider-hoverBackground": "#646464b3 #646464b3 #6fc3dfcc #0f4a85cc",
  "scrollbarSlider-activeBackground": "#00000099 #bfbfbf66 #6fc3df #0f4a85",
  "settings-dropdownListBorder": "#c8c8c8 #454545 #6fc3df #0f4a85",
  "settings-modifiedItemIndicator": "#bb800966 #bb800966 #00497a #66afe0",
};

const DARK = matchMedia("(prefers-color-scheme: dark)");
const CONTRAST = matchMedia("(prefers-contrast: more), (forced-colors: active)");

/** Follows the system, and gives the function that picks a theme by its id. Any other id means the system's. */
export function startThemes(): (id: string) => void {
  let chosen = "";
  const apply = (): void => {
    const index = THEMES.findIndex(({ id }) => id === chosen);
    applyTheme(index >= 0 ? index : systemTheme());
  };
  for (const query of [DARK, CONTRAST]) query.addEventListener("change", apply);
  apply();
  return (id) => {
    chosen = id;
    apply();
  };
}

function systemTheme(): number {
  if (CONTRAST.matches) return DARK.matches ? 2 : 3;
  return DARK.matches ? 1 : 0;
}

function applyTheme(index: number): void {
  const { kind, scheme } = THEMES[index]!;
  const { style } = document.documentElement;
  for (const [name, colours] of Object.entries(COLOURS)) {
    const colour = colours.split(" ")[index]!;
    style.setProperty(`--vscode-${name}`, colour === "-" ? null : colour);
  }
  const contrast = kind.includes("contrast");
  style.setProperty("--text-link-decoration", contrast ? "underline" : "none");
  style.colorScheme = scheme;
  document.body.dataset.vscodeThemeKind = kind;
  // The toolkit reads the colours again when the class changes.
  document.body.className = kind === "vscode-high-contrast-light" ? `${kind} vscode-high-contrast` : kind;
}
