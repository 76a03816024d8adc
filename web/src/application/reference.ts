import { useQuery } from "@tanstack/react-query";
import { api, data } from "../api/client";
import { countryName } from "../i18n/format";
import { useLocale, type Locale } from "../i18n/locale";

function useReference() {
  const queryFn = () => data(api.GET("/reference"));
  return useQuery({ queryKey: ["reference"], queryFn, staleTime: Infinity, meta: { fixed: true } }).data;
}

export function useCountries() {
  const locale = useLocale();
  const options = (useReference()?.countries ?? []).map((code) => ({ value: code, label: countryName(code, locale) }));
  const collator = new Intl.Collator(locale);
  return options.sort((a, b) => collator.compare(a.label, b.label));
}

/** A line of categories.txt has a code, its Arabic and Vietnamese names, and everyday words for it in all three languages. */
export function categoryOptions(categories: { code: string; name: string }[], lines: string, locale: Locale) {
  const known = new Map(lines.split("\n").map((line) => [line.slice(0, 4), line.split("|")]));
  return categories.map(({ code, name }) => {
    const [, ar, vi, words] = known.get(code) ?? [];
    const label = `${code} · ${{ en: name, ar, vi }[locale] ?? name}`;
    return { value: code, label, words: [name, ar, vi, words].join(" ") };
  });
}

export function useMerchantCategories() {
  const queryFn = async () => (await import("./categories.txt?raw")).default;
  const lines = useQuery({ queryKey: ["category-words"], queryFn, staleTime: Infinity, meta: { fixed: true } }).data;
  return categoryOptions(useReference()?.merchant_categories ?? [], lines ?? "", useLocale());
}
