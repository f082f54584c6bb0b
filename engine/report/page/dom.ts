export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found as Element;
}

export type Child = Node | string | false | undefined;

const present = (children: Child[]) => children.filter((child) => child !== false && child !== undefined);

/** Strings become text nodes: the page never parses markup, so users' text stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export function fill(parent: HTMLElement, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** A sample of a colour, or of a pattern, which is a class of that name. */
export function swatch(color: string): HTMLElement {
  const made = element('span', { className: 'swatch' });
  if (color.startsWith('#')) made.style.backgroundColor = color;
  else made.classList.add(color);
  return made;
}
