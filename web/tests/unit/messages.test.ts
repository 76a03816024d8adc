import { expect, test } from "vitest";
import { ApiError } from "../../src/api/ApiError";
import { explainError, explainReason } from "../../src/i18n/explain";
import { reasonsLoading } from "../../src/i18n/loadReasons";
import { translator, type Catalog } from "../../src/i18n/translate";

await reasonsLoading;

const modules = import.meta.glob<Record<string, Catalog>>("../../src/**/*.text.ts", { eager: true });
const messages = Object.values(modules).flatMap((module) =>
  Object.values(module).flatMap((catalog) => Object.entries(catalog)),
);
const placeholders = (text: string) =>
  text
    .match(/\{\w+\}/g)
    ?.sort()
    .join() ?? "";

test("every message is in all three languages, with the same placeholders", () => {
  expect(messages.length).toBeGreaterThan(400);
  const faulty = messages.filter(
    ([, [en, ar, vi]]) =>
      !vi ||
      !(/\p{Script=Arabic}/u.test(ar) || ar === en) ||
      placeholders(ar) !== placeholders(en) ||
      placeholders(vi) !== placeholders(en),
  );
  expect(faulty).toEqual([]);
});

test("a value is put in as it is, whatever it looks like", () => {
  const t = translator({ hello: ["Hello {name}", "مرحبا {name}", "Chào {name}"] }, "en");
  expect(t("hello", { name: "$& {name} <b>" })).toBe("Hello $& {name} <b>");
  expect(t.find("constructor")).toBeUndefined();
});

test("a reason is the server's sentence in English, and a translation with its limit otherwise", () => {
  expect(explainReason("invalid_length", "must be 10 digits", "en")).toBe("This must be 10 digits.");
  expect(explainReason("invalid_length", "must be 10 digits", "vi")).toBe("Số ký tự không đúng (10).");
});

test("a code that is newer than the pages falls back on the server's English", () => {
  expect(explainReason("novel", "is unheard of", "ar")).toBe("This is unheard of.");
  expect(explainError(new ApiError(409, { code: "NOVEL", message: "Not now." }), "vi")).toBe("Not now.");
});

test("a reply that is not the API's own still reads as a sentence", async () => {
  const error = await ApiError.from(new Response("<h1>Bad gateway</h1>", { status: 502 }));
  expect(explainError(error, "en")).toMatch(/not available/);
});
