/**
 * Views describe elements as plain data, and `patch` makes the DOM match. A string is always a text node
 * and nothing parses HTML, so a user's text cannot become markup.
 */

export interface Attributes {
  /** An element whose key changes is made anew, which resets its scroll position and its open state. */
  readonly key?: string;
  /** Set through the CSSOM, since the content policy forbids style attributes. */
  readonly style?: Readonly<Record<string, string>>;
  readonly on?: Readonly<Record<string, (event: Event) => void>>;
  readonly [name: string]: string | number | boolean | object | undefined;
}

export interface Markup {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly Child[];
}

/** An `Element` is put in place as it is: its owner draws it. */
export type Child = Markup | Element | string;

export type Content = Child | false | undefined | readonly Content[];

export function h(tag: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  return { tag, attributes, children: toChildren(content) };
}

/** Absent content keeps its place as empty text, so that its siblings keep their elements when it appears. */
export function toChildren(content: Content): Child[] {
  if (isList(content)) return content.flatMap(toChildren);
  return [content === false || content === undefined ? "" : content];
}

/** A class attribute from the names whose condition holds. */
export function classes(conditions: Readonly<Record<string, boolean>>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

function isList(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

/** What the content reads as, without its markup. */
export function textOf(content: Content): string {
  const read = (child: Child): string =>
    typeof child === "string" ? child : "tag" in child ? textOf(child.children) : "";
  return toChildren(content).map(read).join("");
}
