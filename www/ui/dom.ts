// Builds and updates nodes. Text only ever becomes a text node.

export type Child = Node | string | undefined | false;
type Attributes = Record<string, string | number | boolean | undefined>;
export type MathTree = [tag: string, attributes: Record<string, string>, ...children: (MathTree | string)[]];

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function math([tag, attributes, ...children]: MathTree): Element {
  const nodes = children.map((child) => (typeof child === "string" ? child : math(child)));
  return filled(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), attributes, nodes);
}

/** A decorative picture from one path on a 16 × 16 grid. */
export function icon(path: string): Element {
  const create = (tag: string) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const outline = filled(create("path"), { d: path }, []);
  return filled(create("svg"), { viewBox: "0 0 16 16", "aria-hidden": "true" }, [outline]);
}

function filled<Kind extends Element>(node: Kind, attributes: Attributes, children: Child[]): Kind {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

export function button(content: Child | Child[], onClick: () => unknown, attributes: Attributes = {}) {
  const node = h("button", { type: "button", ...attributes }, ...[content].flat());
  node.addEventListener("click", onClick);
  return node;
}

export function select(options: [value: string, text: string][], onChange: (value: string) => void) {
  const node = h("select", {}, ...options.map(([value, text]) => h("option", { value }, text)));
  node.addEventListener("change", () => onChange(node.value));
  return node;
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  // Named here too, since a label would add a select's chosen option to its name.
  control.setAttribute("aria-label", text);
  return h("label", { class: "field" }, h("span", {}, text), control);
}

/** A button that opens the file dialog. */
export function filePicker(text: string, onPick: (file: File) => void): HTMLElement {
  const input = h("input", { type: "file", class: "unseen" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) onPick(file);
    // Otherwise picking the same file again, after correcting it, would fire no event.
    input.value = "";
  });
  return h("label", { class: "button" }, input, text);
}

/** Leaves an unchanged text alone, and keeps a lone text node, which both save work in layout. */
export function setText(node: Node, text: string): void {
  if (node.textContent === text) return;
  const { firstChild, lastChild } = node;
  const holder = firstChild === lastChild && firstChild instanceof Text ? firstChild : node;
  holder.textContent = text;
}

let lastId = 0;

export function uniqueId(): string {
  return `n${++lastId}`;
}

/** Sets a colour that must match a canvas. Dark Reader overrides an inline colour unless it is important. */
export function pinColour(node: HTMLElement, property: string, colour: string): void {
  node.style.setProperty(property, colour, "important");
}
