import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { drawTable, Table } from "./table.ts";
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
  const body = new Table(["l", "r"], lines, 80).body(lines).trimEnd().split("\n");
  expect(body[0]).toBe("a  b");
  expect(body[19]).toBe(`${"x".repeat(100)}  b`);
});

test("stored text cannot steer the terminal", () => {
  expect(printable("a\u001b[2Jb\u009bc\u202ed\ne é")).toBe("a\\u001b[2Jb\\u009bc\\u202ed\\ne é");
});
