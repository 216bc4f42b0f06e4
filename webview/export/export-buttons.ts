import type { SavedFile } from "../../src/protocol/panel-messages";
import { toProblem } from "../../src/runs/problem";
import { type TextTable, toCsv, toMarkdown } from "../../src/runs/answers/table-text";
import { type Content, h, type Markup } from "../dom/markup";
import "./export.css";
import { type Picture, pictureOf, toPng } from "./picture";

/** Its `detail` is a `SavedFile`. As an event, it lets any view offer an export without knowing the page around it. */
export const SAVE_EVENT = "save-file";

type Maker = (button: HTMLElement) => SavedFile | Promise<SavedFile>;

/** `table` is called at a click, and gives all the rows. */
export function tableButtons(name: string, table: () => TextTable): Markup {
  // Without a byte order mark, Excel takes a file for the machine's old code page.
  const marked = (csv: string): string => (/[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv);
  return buttons(name, {
    CSV: () => ({ name, format: "csv", data: marked(toCsv(table())) }),
    Markdown: () => ({ name, format: "md", data: toMarkdown(table()) }),
  });
}

/** Saves the `<figure>` that the buttons are in, or else what `picture` gives. */
export function pictureButtons(
  name: string,
  picture: (button: HTMLElement) => Picture = (button) => pictureOf(button.closest("figure")!),
): Markup {
  return buttons(name, {
    SVG: (button) => ({ name, format: "svg", data: picture(button).svg }),
    PNG: async (button) => ({ name, format: "png", data: await toPng(picture(button)) }),
  });
}

/** A chart as wide as the page, under its title and the buttons that save it. */
export function titledFigure(title: string, ...content: Content[]): Markup {
  const caption = h("figcaption", { class: "table-bar" }, h("h3", {}, title), pictureButtons(title));
  return h("figure", { class: "titled-figure" }, caption, content);
}

function buttons(name: string, makers: Readonly<Record<string, Maker>>): Markup {
  const save = async (make: Maker, button: HTMLButtonElement): Promise<void> => {
    try {
      window.dispatchEvent(new CustomEvent(SAVE_EVENT, { detail: await make(button) }));
    } catch (error) {
      button.setCustomValidity(`This could not be exported: ${toProblem(error).message}`);
      button.reportValidity();
    }
  };
  return h(
    "span",
    { class: "export-buttons" },
    Object.entries(makers).map(([format, make]) => {
      const label = `Save ${name} as ${format}`;
      const click = (event: Event): void => void save(make, event.currentTarget as HTMLButtonElement);
      return h("button", { title: label, "aria-label": label, on: { click } }, format);
    }),
  );
}
