import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { drawTable, layOut } from "./table.ts";
import { printable } from "./text.ts";

test("cells align by their width on screen, and numbers to the right", () => {
  const lines = [
    ["東京", "14000000", "a"],
    ["Ume\u0061\u030a", "", "b"],
    ["Bern", "1.5", ""],
  ];
  expect(stripVTControlCharacters(drawTable(["city", "people", "x"], lines)).split("\n")).toEqual([
    "city    people  x",
    "────  ────────  ─",
    "東京  14000000  a",
    "Ume\u0061\u030a            b",
    "Bern       1.5",
    "",
  ]);
});

test("one long value neither widens a table past the terminal nor gets cut", () => {
  const lines = [...Array(19).fill(["a", "b"]), ["x".repeat(100), "b"]];
  const body = lines.map(layOut(["l", "r"], lines, 80).line);
  expect(body[0]).toBe("a  b\n");
  expect(body[19]).toBe(`${"x".repeat(100)}  b\n`);
});

test("lines too wide for the terminal are printed a value to a line", () => {
  const cells = ["x".repeat(50), "", "y".repeat(50)];
  const { head, line } = layOut(["s", "unbound", "o"], [cells], 80);
  expect(stripVTControlCharacters(head + line(cells))).toBe(`s        ${cells[0]}\nunbound\no        ${cells[2]}\n\n`);
});

test("stored text cannot steer the terminal", () => {
  expect(printable("a\u001b[2Jb\u009bc\u202ed\ne é")).toBe("a\\u001b[2Jb\\u009bc\\u202ed\\ne é");
});
