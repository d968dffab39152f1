import type { Lines } from "./answer.ts";
import { button, element, note } from "./dom.ts";
import { count, number } from "./figures.ts";
import type { Prefixes } from "./prologue.ts";
import { abbreviate, readTerm } from "./terms.ts";

const MAX_PAGE_LINES = 100;
const MAX_PAGE_CELLS = 2_000;
const MAX_SHOWN_CHARACTERS = 1_000;

/** A page at a time, so the size of the document does not follow that of the answer. */
export function drawTable({ names, lines, split }: Lines, prefixes: Prefixes): HTMLElement {
  const pageLines = Math.min(MAX_PAGE_LINES, Math.ceil(MAX_PAGE_CELLS / names.length));
  const heads = names.map((name) => element("th", { scope: "col" }, name));
  const head = element("thead", {}, element("tr", {}, element("th", { className: "ordinal" }, "#"), ...heads));
  const body = element("tbody", {});
  const scroll = element("div", { className: "scroll", tabIndex: 0 }, element("table", {}, head, body));
  const position = note("");
  let first = 0;
  const previous = button("Previous", () => show(first - pageLines));
  const next = button("Next", () => show(first + pageLines));

  function drawLine(line: string, at: number): HTMLElement {
    const cells = split(line).slice(0, names.length);
    const ordinal = element("td", { className: "ordinal" }, number(first + at + 1));
    return element("tr", {}, ordinal, ...cells.map((cell) => element("td", {}, ...drawTerm(cell, prefixes))));
  }

  function show(from: number): void {
    first = from;
    const end = Math.min(lines.length, first + pageLines);
    body.replaceChildren(...lines.slice(first, end).map(drawLine));
    position.textContent = `${number(first + 1)} to ${number(end)} of ${number(lines.length)}`;
    previous.disabled = first === 0;
    next.disabled = end === lines.length;
    scroll.scrollTop = 0;
  }

  show(0);
  if (lines.length <= pageLines) return scroll;
  return element("div", {}, scroll, element("div", { className: "bar" }, previous, next, position));
}

function drawTerm(text: string, prefixes: Prefixes): (Node | string)[] {
  const { kind, value, language, datatype } = readTerm(text);
  const shown = kind === "iri" ? abbreviate(value, prefixes) : value;
  const hidden = shown.length - MAX_SHOWN_CHARACTERS;
  if (hidden > 0) return [shown.slice(0, MAX_SHOWN_CHARACTERS), note(`… and ${count(hidden, "more character")}`)];
  if (kind === "iri" && /^https?:\/\//i.test(value)) {
    return [element("a", { href: value, title: value, target: "_blank", rel: "noopener noreferrer" }, shown)];
  }
  if (language) return [shown, note(` @${language}`)];
  return datatype ? [shown, note(` ${abbreviate(datatype, prefixes)}`)] : [shown];
}
