// Every text of the page goes through these, as a text node or an attribute's value. Nothing is parsed as HTML.

/** What an element can hold. `false` and `undefined` leave nothing. */
export type Child = Node | string | false | undefined | readonly Child[];

type Attributes = Record<string, string | number | false | undefined>;

/** Makes an element. A text in place of its attributes is its class. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

/** The same for a drawing. */
export function shape(
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes | string,
  ...children: Child[]
): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function filled<Made extends Element>(made: Made, attributes: Attributes | string, children: Child[]): Made {
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes))
    if (value !== undefined && value !== false && value !== '') made.setAttribute(name, `${value}`);
  return append(made, children);
}

function append<Parent extends Element>(parent: Parent, children: readonly Child[]): Parent {
  for (const child of children) {
    if (typeof child === 'string' || child instanceof Node) parent.append(child);
    else if (child) append(parent, child);
  }
  return parent;
}

/** Replaces what an element holds. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

/** Sets a text unless it is there already, so that a selection stays and a screen reader does not repeat it. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

/** An element of page.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** The key to some colours, each given by its class and its label. */
export function legend(title: string, entries: readonly (readonly [string, string])[]): HTMLElement {
  const items = entries.map(([className, label]) => element('span', {}, element('i', className), label));
  return element('p', 'legend', element('b', {}, title), items);
}

/** Hands the user a file. */
export function save(blob: Blob, name: string): void {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  // Some browsers fetch the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
