import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { categoryOptions } from "../../src/application/reference";
import { search } from "../../src/form/search";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").trim();
const listed = read("../shared/src/domain/wizard/merchant_categories.txt").split("\n");
const categories = listed.map((line) => ({ code: line.slice(0, 4), name: line.slice(5) }));
const lines = read("src/application/categories.txt");

test("each of the server's categories has its names and words", () => {
  const rows = lines.split("\n").map((line) => line.split("|"));
  expect(rows.map(([code]) => code)).toEqual(categories.map(({ code }) => code));
  expect(rows.filter((row) => row.length !== 4 || !/\p{Script=Arabic}/u.test(row[1]!) || !row[2])).toEqual([]);
});

test.each([
  ["coffee", "5812"],
  ["Coffee shop", "5812"],
  ["barbers", "7230"],
  ["bar", "5813"],
  ["baker", "5462"],
  ["lawyer", "8111"],
  ["gas station", "5541"],
  ["مطعم", "5812"],
  ["المقهي", "5812"],
  ["صيدليه", "5912"],
  ["حلاق", "7230"],
  ["cà phê", "5812"],
  ["ca phe", "5812"],
  ["cắt tóc", "7230"],
  ["tạp hóa", "5411"],
  ["٥٤٦٢", "5462"],
])("%s finds %s first, whatever the page's language", (typed, code) => {
  for (const locale of ["en", "ar", "vi"] as const) {
    expect(search(categoryOptions(categories, lines, locale), typed)[0]?.value).toBe(code);
  }
});

test("a code that is not listed finds nothing, so that it can be offered as it is", () => {
  expect(search(categoryOptions(categories, lines, "en"), "0001")).toEqual([]);
});
