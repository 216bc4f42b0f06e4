import { type Attributes, type Child, type Content, type Markup, toChildren } from "./markup";

type StyledElement = HTMLElement | SVGElement;

const SVG = "http://www.w3.org/2000/svg";

/** What each element was last made to match. Attributes that a component sets on itself are left alone. */
const drawn = new WeakMap<Node, Markup>();

/** Makes the children of `parent` match `content`. Elements stay where they can, with their focus and scroll. */
export function patch(parent: Element, content: Content): void {
  let cursor = parent.firstChild;
  for (const child of toChildren(content)) {
    const next = cursor?.nextSibling ?? null;
    const node = nodeFor(child, cursor, parent);
    if (node !== cursor) {
      // Building the node may have moved the cursor into it, as when a lone graph becomes one of two.
      if (cursor?.parentNode === parent) cursor.replaceWith(node);
      else parent.insertBefore(node, next);
    }
    cursor = node.nextSibling;
  }
  while (cursor) {
    const surplus = cursor;
    cursor = cursor.nextSibling;
    surplus.remove();
  }
}

function nodeFor(child: Child, present: ChildNode | null, parent: Element): ChildNode {
  if (child instanceof Element) return child;
  if (typeof child === "string") {
    if (!(present instanceof Text)) return new Text(child);
    if (present.data !== child) present.data = child;
    return present;
  }
  const before = present ? drawn.get(present) : undefined;
  const reusable = before?.tag === child.tag && before.attributes.key === child.attributes.key;
  const element = reusable ? (present as StyledElement) : createElement(child.tag, parent);
  patchAttributes(element, reusable ? before.attributes : {}, child.attributes);
  drawn.set(element, child);
  patch(element, child.children);
  return element;
}

function createElement(tag: string, parent: Element): StyledElement {
  const isSvg = tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function patchAttributes(element: StyledElement, before: Attributes, after: Attributes): void {
  for (const name of changedNames(before, after)) {
    const value = after[name];
    if (name === "key" || typeof value === "object") continue;
    if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
    // Once the user has picked an option, its attribute no longer says whether it is selected.
    if (name === "selected" && element instanceof HTMLOptionElement) element.selected = value === true;
    // An option that the user has once picked no longer follows its attribute.
    if (name === "selected" && element instanceof HTMLOptionElement) element.selected = value === true;
  }
  for (const name of changedNames(before.style, after.style)) {
    element.style.setProperty(name, after.style?.[name] ?? null);
  }
  // Adding the same listener again does nothing, and it looks up the current handler when it is called.
  for (const type of Object.keys(after.on ?? {})) element.addEventListener(type, callHandler);
}

function callHandler(this: Element, event: Event): void {
  drawn.get(this)?.attributes.on?.[event.type]?.(event);
}

function changedNames(
  before: Readonly<Record<string, unknown>> = {},
  after: Readonly<Record<string, unknown>> = {},
): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
}
