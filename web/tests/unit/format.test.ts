import { expect, test, vi } from "vitest";
import { webAddress } from "../../src/api/files";
import { amountText, parseAmount } from "../../src/i18n/amount";
import { fold, formatDate, formatMoney } from "../../src/i18n/format";
import { bestLocale } from "../../src/i18n/locale";
import { contrastWithWhite, palette, parseHex } from "../../src/shell/colour";

test.each([
  ["1250", 2, 125_000],
  ["1,250.5", 2, 125_050],
  ["1.250,50", 2, 125_050],
  ["$ 1 250", 2, 125_000],
  ["19.99", 2, 1_999],
  ["12.", 2, 1_200],
  [".5", 2, 50],
  ["1,25,000", 2, 12_500_000],
  ["١٢٬٥٠٠٫٥", 2, 1_250_050],
  ["50.000.000 ₫", 0, 50_000_000],
  ["1.250", 3, 1_250],
  ["1.5", 0, undefined],
  ["0.125", 2, undefined],
  ["1,2,3", 2, undefined],
  ["-5", 2, undefined],
  ["5k", 2, undefined],
  [".", 2, undefined],
  ["9".repeat(20), 2, undefined],
])("the amount %s with %i decimals is %s minor units", (typed, decimals, minor) => {
  expect(parseAmount(typed, decimals)).toBe(minor);
});

test("a shown amount reads back as itself", () => {
  for (const decimals of [0, 2, 3]) {
    for (const minor of [0, 5, 1_000, 125_050, 123_456_789]) {
      expect(parseAmount(amountText(minor, decimals), decimals)).toBe(minor);
    }
  }
});

test("money uses its currency's decimals", () => {
  expect(formatMoney(125_050, "USD", "en")).toBe("$1,250.50");
  expect(formatMoney(125_050, "VND", "en")).toBe("₫125,050");
});

test("a birth date is the same day west of Greenwich", () => {
  vi.stubEnv("TZ", "America/Los_Angeles");
  expect(formatDate("1990-01-01", "en")).toBe("Jan 1, 1990");
  vi.unstubAllEnvs();
});

test("search ignores case, accents, spelling variants and the script of digits", () => {
  expect(fold("Việt Đỏ")).toBe("viet do");
  expect(fold("الإمارات العربيّة")).toBe(fold("الامارات العربيه"));
  expect(fold("٥٨۱۲")).toBe("5812");
});

test("the first language that the pages speak is chosen", () => {
  expect(bestLocale([null, "fr-FR", "AR-sa", "en"])).toBe("ar");
  expect(bestLocale(["de"])).toBe("en");
});

test.each(["#ffe600", "#fff", "#00d4ff", "#123456"])("links stay readable with the brand colour %s", (colour) => {
  expect(contrastWithWhite(parseHex(palette(colour)["--accent"]!)!)).toBeGreaterThan(4.5);
});

test("a light brand colour gets dark button text, and a broken one changes nothing", () => {
  expect(palette("#ffe600")["--on-brand"]).toBe("#000000");
  expect(palette("url(x)")).toEqual({});
});

test("only web addresses become links", () => {
  expect(webAddress("https://shop.example/")).toBe("https://shop.example/");
  expect(webAddress("javascript:alert(1)")).toBeUndefined();
});
