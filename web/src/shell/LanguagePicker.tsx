import { common } from "../i18n/common.text";
import { bestLocale, chooseLocale, LOCALE_OPTIONS, useLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";

export function LanguagePicker() {
  const t = useText(common);
  return (
    <select
      className="input compact"
      aria-label={t("language")}
      value={useLocale()}
      onChange={(event) => chooseLocale(bestLocale([event.target.value]))}
    >
      {LOCALE_OPTIONS.map(({ value, label }) => (
        <option key={value} value={value} lang={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
