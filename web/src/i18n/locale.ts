import { useSyncExternalStore } from "react";
import { preferences } from "../session/preferences";

export const LOCALES = ["en", "ar", "vi"] as const;
export type Locale = (typeof LOCALES)[number];

const LOCALE_NAMES: Record<Locale, string> = { en: "English", ar: "العربية", vi: "Tiếng Việt" };
export const LOCALE_OPTIONS = LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }));

const STORAGE_KEY = "gangway.locale";
const listeners = new Set<() => void>();
let current: Locale = "en";

/** The first of the given language tags that the pages speak. */
export function bestLocale(tags: readonly (string | null)[]): Locale {
  const languages = tags.map((tag) => tag?.toLowerCase().split("-")[0]);
  return languages.find((language): language is Locale => LOCALES.some((locale) => locale === language)) ?? "en";
}

function apply(locale: Locale) {
  current = locale;
  document.documentElement.lang = locale;
  document.documentElement.dir = locale === "ar" ? "rtl" : "ltr";
  listeners.forEach((listener) => listener());
}

/** Starts in the language of `?lang=`, else the one chosen before, else the browser's. */
export function detectLocale() {
  const asked = new URLSearchParams(location.search).get("lang");
  apply(bestLocale([asked, preferences.get(STORAGE_KEY), ...navigator.languages]));
}

export function chooseLocale(locale: Locale) {
  preferences.set(STORAGE_KEY, locale);
  apply(locale);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const currentLocale = () => current;
export const useLocale = () => useSyncExternalStore(subscribe, currentLocale);
