import { formatCount } from "../../src/runs/format";
import { h, type Markup } from "../dom/markup";
import { iconButton } from "../toolkit";
import type { Item } from "./item";

/** The toolbar's find box. */
export class Search {
  private query = "";
  private index = 0;
  private found: string[] = [];

  /** `show` is told of each change, with the match to bring into view. */
  constructor(
    private readonly hint: string,
    private readonly show: (id: string | undefined) => void,
    private readonly items: () => readonly Item[],
  ) {}

  get current(): string | undefined {
    return this.found[Math.min(this.index, this.found.length - 1)];
  }

  /** Looks again, since the graph may have changed. Undefined when nothing is sought. */
  matches(): ReadonlySet<string> | undefined {
    const { query } = this;
    this.found = query === "" ? [] : this.items().flatMap((item) => (item.matches?.(query) ? item.id : []));
    return query === "" ? undefined : new Set(this.found);
  }

  controls(): Markup {
    const { length } = this.found;
    const count = length === 0 ? "No match" : `${Math.min(this.index + 1, length)} of ${formatCount(length)}`;
    const input = (event: Event): void => this.seek((event.target as HTMLInputElement).value);
    const keydown = (event: Event): void => this.press(event as KeyboardEvent);
    return h(
      "div",
      { class: "diagram-search", role: "search" },
      h("input", {
        type: "text",
        placeholder: "Find",
        title: this.hint,
        "aria-label": this.hint,
        on: { input, keydown },
      }),
      h("span", { class: "match-count", role: "status" }, this.query !== "" && count),
      this.query !== "" && [
        iconButton("previous", "Previous match", () => this.step(-1), { disabled: length === 0 }),
        iconButton("next", "Next match", () => this.step(1), { disabled: length === 0 }),
      ],
    );
  }

  private seek(text: string): void {
    this.query = text.trim().toLowerCase();
    this.index = 0;
    this.matches();
    this.show(this.current);
  }

  private step(by: number): void {
    const { length } = this.found;
    this.index = length === 0 ? 0 : (this.index + by + length) % length;
    this.show(this.current);
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Enter") this.step(event.shiftKey ? -1 : 1);
    if (event.key !== "Escape" || this.query === "") return;
    // The page would close the detail too.
    event.stopPropagation();
    this.seek(((event.target as HTMLInputElement).value = ""));
  }
}
