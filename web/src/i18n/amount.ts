import { westernDigits } from "./format";

/**
 * Reads an amount as people type it (`1,250.50`, `1.250,50`, `١٢٥٠٫٥`, `$ 1 250`) into minor units.
 * Gives `undefined` when it is not one, rather than guess.
 */
export function parseAmount(typed: string, decimals: number) {
  const text = westernDigits(typed)
    .replace(/[\s\p{Cf}\p{Sc}'’]/gu, "")
    .replace(/٫/g, ".")
    .replace(/[٬،]/g, ",");
  // Before three digits a comma groups thousands. So does a point, unless the currency has three decimals.
  const parts = /^(\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|[1-9]\d{0,2}(?:\.\d{3})+)(?:[.,](\d{0,2}))?$/.exec(text);
  const exact = decimals >= 3 ? /^([\d,]*)\.(\d{3})$/.exec(text) : null;
  const [, whole, fraction = ""] = exact ?? parts ?? [];
  if (whole === undefined || !/\d/.test(text) || /[1-9]/.test(fraction.slice(decimals))) return undefined;
  const minor = Number(whole.replace(/\D/g, "") + fraction.slice(0, decimals).padEnd(decimals, "0"));
  return Number.isSafeInteger(minor) ? minor : undefined;
}

/** Minor units as text that `parseAmount` reads back. */
export function amountText(minorUnits: number, decimals: number) {
  const whole = minorUnits % 10 ** decimals === 0;
  return (minorUnits / 10 ** decimals).toLocaleString("en", { minimumFractionDigits: whole ? 0 : decimals });
}
