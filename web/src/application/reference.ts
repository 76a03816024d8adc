import { useQuery } from "@tanstack/react-query";
import { api, data } from "../api/client";
import { countryName } from "../i18n/format";
import { useLocale } from "../i18n/locale";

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

export function useMerchantCategories() {
  return (useReference()?.merchant_categories ?? []).map(({ code, name }) => ({
    value: code,
    label: `${code} · ${name}`,
  }));
}
