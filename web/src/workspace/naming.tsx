import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { use, useEffect, useState } from "react";
import { useWatch, type FieldPath, type FieldValues } from "react-hook-form";
import { ApiError } from "../api/ApiError";
import { api, data, type Schema } from "../api/client";
import { TextField, useBinding, type Bound } from "../form/fields";
import { orNull } from "../form/useApiForm";
import { LOCALES, useLocale, type Locale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { OrganizationContext } from "./useWorkspace";
import { workspaceText } from "./workspace.text";

export type TypedNames = Record<Locale, string>;

export const typedNames = (names?: Schema<"Names">): TypedNames => ({
  en: names?.en ?? "",
  ar: names?.ar ?? "",
  vi: names?.vi ?? "",
});
export const sentNames = (names: TypedNames) => ({ en: orNull(names.en), ar: orNull(names.ar), vi: orNull(names.vi) });
export const anyName = (names: TypedNames) => names.en || names.vi || names.ar;

/** A name in English, the reader's language and the organization's. The pages' other languages are a press away. */
export function NamesField<V extends FieldValues>({ form, name }: Bound<V>) {
  const t = useText(workspaceText);
  // An error about the name as a whole goes beside its first language.
  const { error, value } = useBinding({ form, name });
  const whole = form.error instanceof ApiError && name in form.error.fields;
  const likely = ["en", useLocale(), use(OrganizationContext)?.locale];
  const [given, setGiven] = useState(() => LOCALES.filter((locale) => value[locale]));
  const shown = LOCALES.filter((locale) => likely.includes(locale) || given.includes(locale));
  return (
    <div className="stack tight">
      <div className="columns">
        {shown.map((locale, index) => (
          <TextField
            key={locale}
            form={form}
            name={`${name}.${locale}` as FieldPath<V>}
            label={t(`name.${locale}`)}
            dir={locale === "ar" ? "rtl" : "ltr"}
            hint={index === 0 && t("oneName")}
            error={index === 0 && whole ? error : undefined}
          />
        ))}
      </div>
      {shown.length < LOCALES.length && (
        <div>
          <Button compact variant="quiet" icon={Plus} onClick={() => setGiven([...LOCALES])}>
            {t("moreNames")}
          </Button>
        </div>
      )}
    </div>
  );
}

export const checkSlug = (slug: string, organization_id?: string) =>
  data(api.GET("/slug-check", { params: { query: { slug, organization_id } } }));

interface SlugProps {
  /** For a merchant's slug, which is unique within this organization. */
  within?: string;
  /** The slug that it has now, which is taken by itself. */
  current?: string;
}

/** Says while typing whether the slug is free, and how it would be stored. */
export function SlugField<V extends FieldValues>({ form, name, within, current }: Bound<V> & SlugProps) {
  const t = useText(workspaceText);
  const typed = String(useWatch({ control: form.control, name })).trim();
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(setSettled, 300, typed);
    return () => clearTimeout(timer);
  }, [typed]);
  const check = useQuery({
    queryKey: ["slug", within, settled],
    queryFn: () => checkSlug(settled, within),
    enabled: settled !== "" && settled !== current,
    meta: { fixed: true },
    gcTime: 0,
  });
  const found = typed === settled && check.data?.slug !== current ? check.data : undefined;
  const verdict =
    found && t(found.available ? "slugFree" : "slugTaken", { slug: found.slug, suggestion: found.suggestion });
  return (
    <div>
      <TextField
        form={form}
        name={name}
        label={t("slug")}
        optional={!current}
        dir="ltr"
        autoComplete="off"
        hint={verdict ?? (current ? undefined : t("slugHint"))}
        warning={found?.available === false ? verdict : undefined}
      />
      <span className="visually-hidden" role="status">
        {verdict}
      </span>
    </div>
  );
}
