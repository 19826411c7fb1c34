/** Every text reaches the page as a child given to this, and so stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Kept apart from the words round it, as it may run from right to left. */
export const nameOf = (name: string, label: string = name): HTMLElement => element("bdi", { title: name }, label);

export const columnHeading = (text: Node | string): HTMLElement => element("th", { scope: "col" }, text);
export const rowHeading = (text: Node | string): HTMLElement => element("th", { scope: "row" }, text);
export const cell = (...content: (Node | string)[]): HTMLElement => element("td", {}, ...content);

export function fillTable(
  table: HTMLElement,
  headings: readonly (Node | string)[],
  rows: readonly HTMLElement[][],
): HTMLElement {
  const head = element("thead", {}, element("tr", {}, ...headings.map(columnHeading)));
  table.append(head, element("tbody", {}, ...rows.map((cells) => element("tr", {}, ...cells))));
  return table;
}
