import type { Content } from "../dom/markup";

/** What the detail pane shows for one part of a graph. */
export interface Detail {
  readonly title: string;
  readonly subtitle?: Content;
  readonly body: Content;
}
