// Builds elements. Text only ever becomes text nodes, so nothing that a user types or shares can turn into markup.

export type Child = Node | string | null | undefined | false;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return fill(element, ...children);
}

export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

export function button(attributes: Record<string, string>, action: () => void, ...children: Child[]): HTMLButtonElement {
  const element = make("button", attributes, ...children);
  element.addEventListener("click", action);
  return element;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Found;
}

/** A message of the engine, with the words that it quotes in backticks set in italics. */
export function quoting(message: string): Child[] {
  return message.split("`").map((part, number) => (number % 2 ? make("i", {}, part) : part));
}

/** As an image, a drawing could run no script even if it had one. */
export function picture(svg: string, description: string): HTMLElement {
  const image = make("img", { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })), alt: description });
  image.addEventListener("load", () => URL.revokeObjectURL(image.src), { once: true });
  return make("div", { class: "picture", tabindex: "0" }, image);
}

export function save(name: string, type: string, text: string): void {
  const link = make("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
