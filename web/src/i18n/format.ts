import { currentLocale, type Locale } from "./locale";

/** Arabic keeps Western digits and the Gregorian calendar, as the documents that applicants copy from do. */
const tag = (locale: Locale) => (locale === "ar" ? "ar-u-nu-latn-ca-gregory" : locale);

export function formatDate(value: string, locale = currentLocale()) {
  // A date without a time is the same day in every zone. The API keeps one, such as a contract's, as midnight UTC.
  const timeZone = /^.{10}(T00:00:00Z)?$/.test(value) ? "UTC" : undefined;
  const date = new Date(value);
  if (Number.isNaN(date.getTime())) return value;
  return new Intl.DateTimeFormat(tag(locale), { dateStyle: "medium", timeZone }).format(date);
}

export function formatTime(value: string, locale = currentLocale()) {
  return new Intl.DateTimeFormat(tag(locale), { dateStyle: "medium", timeStyle: "short" }).format(new Date(value));
}

export const formatNumber = (value: number, locale = currentLocale()) => value.toLocaleString(tag(locale));

/** Cut short and never rounded up, so that a share just under a threshold does not read as the threshold. */
export const formatPercent = (percent: number, locale = currentLocale()) =>
  (Math.floor(percent * 100 + 1e-6) / 10_000).toLocaleString(tag(locale), {
    style: "percent",
    maximumFractionDigits: 2,
  });

export function currencyDecimals(currency: string) {
  return new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

export function formatMoney(minorUnits: number, currency: string, locale = currentLocale()) {
  const format = new Intl.NumberFormat(tag(locale), {
    style: "currency",
    currency,
    trailingZeroDisplay: "stripIfInteger",
  });
  return format.format(minorUnits / 10 ** currencyDecimals(currency));
}

const regionNames: Partial<Record<Locale, Intl.DisplayNames>> = {};

export function countryName(code: string, locale = currentLocale()) {
  const names = (regionNames[locale] ??= new Intl.DisplayNames(locale, { type: "region" }));
  return /^[A-Z]{2}$/.test(code) ? (names.of(code) ?? code) : code;
}

export function formatList(items: string[], locale = currentLocale()) {
  return new Intl.ListFormat(locale, { style: "short" }).format(items);
}

/** A multilingual name in the reader's language, or in any that it has. */
export function localName(names: Partial<Record<string, string | null>>, locale = currentLocale()) {
  return names[locale] || names.en || Object.values(names).find(Boolean) || "";
}

/** Folds case, accents and Arabic spelling variants, for matching what is typed against a list. */
export function fold(text: string) {
  return westernDigits(text)
    .normalize("NFKD")
    .replace(/[\p{M}\u0640]/gu, "")
    .toLowerCase()
    .replaceAll("đ", "d")
    .replaceAll("ة", "ه")
    .replaceAll("ى", "ي");
}

export function westernDigits(text: string) {
  return text.replace(/[٠-٩۰-۹０-９]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

export function monthName(index: number, locale = currentLocale()) {
  return new Date(2000, index, 15).toLocaleString(tag(locale), { month: "long" });
}
