import { api } from "../api/client";
import { queries } from "../api/queries";
import { common } from "../i18n/common.text";
import { bestLocale, chooseLocale, LOCALE_OPTIONS, useLocale, type Locale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { meQuery } from "../session/me";

function choose(locale: Locale) {
  chooseLocale(locale);
  // Their mail follows. The page has changed whether or not this arrives.
  if (queries.getQueryData(meQuery.queryKey)) api.PUT("/me/locale", { body: { locale } }).catch(() => {});
}

export function LanguagePicker() {
  const t = useText(common);
  return (
    <select
      className="input compact"
      aria-label={t("language")}
      value={useLocale()}
      onChange={(event) => choose(bestLocale([event.target.value]))}
    >
      {LOCALE_OPTIONS.map(({ value, label }) => (
        <option key={value} value={value} lang={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
