import { useMemo } from "react";
import { LOCALES, useLocale, type Locale } from "./locale";

export type Message = readonly [en: string, ar: string, vi: string];
export type Catalog = Record<string, Message>;
type Values = Record<string, string | number>;

export interface Translator<Key> {
  (key: Key, values?: Values): string;
  /** For a code from the server, which may be newer than this catalog. */
  find(key: string, values?: Values): string | undefined;
  /** The same, falling back on the code itself made readable. */
  code(key: string, prefix?: string): string;
}

export function humanize(code: string) {
  const words = code.replace(/[_.]/g, " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function translator<C extends Catalog>(catalog: C, locale: Locale): Translator<keyof C & string> {
  const find = (key: string, values?: Values) => {
    if (!Object.hasOwn(catalog, key)) return undefined;
    return catalog[key]?.[LOCALES.indexOf(locale)]?.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = String(values?.[name] ?? "");
      // Isolated, so that a Latin address does not reorder the Arabic sentence around it.
      return locale === "ar" ? value.replace(/\S.*/s, "\u2068$&\u2069") : value;
    });
  };
  const code = (key: string, prefix = "") => find(prefix + key) ?? humanize(key);
  return Object.assign((key: string, values?: Values) => find(key, values) ?? key, { find, code });
}

export function useText<C extends Catalog>(catalog: C) {
  const locale = useLocale();
  return useMemo(() => translator(catalog, locale), [catalog, locale]);
}
