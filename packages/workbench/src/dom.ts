/** Strings become text nodes. Nothing in the workbench parses markup, and its security policy forbids that. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function note(text: string): HTMLElement {
  return element("span", { className: "note" }, text);
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, label);
}

export function errorBox(error: unknown): HTMLElement {
  return element("p", { className: "error", role: "alert" }, (error as Error).message);
}

/** A bar filled to `share`, from 0 to 1. */
export function gauge(share: number, title: string): HTMLElement {
  const fill = element("div", {});
  fill.style.width = `${100 * Math.min(1, Math.max(0, share))}%`;
  return element("div", { className: "gauge", title }, fill);
}
