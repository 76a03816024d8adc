import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../api/client";
import { SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, orNull, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { monthName, westernDigits } from "../i18n/format";
import { LOCALE_OPTIONS, useLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Loaded } from "../ui/Loaded";
import { useWorkspace } from "../workspace/useWorkspace";
import { setupText } from "./setup.text";
import { SetupPage, useStepDone } from "./SetupPage";

export function CompanyProfile() {
  const { organizationId: id } = useWorkspace();
  const company = useQuery({
    queryKey: ["company", id],
    queryFn: () => data(api.GET("/companies/{id}", { params: { path: { id } } })),
  });
  return (
    <SetupPage step="company_profile">
      <Loaded query={company}>{(company) => <CompanyForm company={company} />}</Loaded>
    </SetupPage>
  );
}

const twoDigits = (text: string) => westernDigits(text).trim().padStart(2, "0");

function CompanyForm({ company }: { company: Schema<"Company"> }) {
  const [t, c] = [useText(setupText), useText(common)];
  const done = useStepDone();
  const [month = "01", day = "01"] = company.fiscal_year_start?.split("-") ?? [];
  const { default_locale, default_currency } = company;
  const defaults = {
    name_en: company.name_en ?? "",
    name_ar: company.name_ar ?? "",
    default_locale,
    default_currency,
    month,
    day: String(Number(day)),
  };
  const form = useApiForm(defaults, async ({ month, day, ...values }) => {
    const body = {
      ...values,
      name_en: given(values.name_en),
      name_ar: orNull(values.name_ar),
      fiscal_year_start: `${month}-${twoDigits(day)}`,
    };
    await api.PATCH("/companies/{id}", { params: { path: { id: company.id } }, body });
    await done(c("saved"));
  });
  const asksArabic = useLocale() === "ar" || default_locale === "ar" || Boolean(company.name_ar);
  const months = Array.from({ length: 12 }, (_, index) => ({
    value: twoDigits(`${index + 1}`),
    label: monthName(index),
  }));
  return (
    <div className="card">
      <Form form={form} submit={c("save")}>
        <div className="columns">
          <TextField form={form} name="name_en" label={t("name_en")} autoComplete="organization" />
          {asksArabic && <TextField form={form} name="name_ar" label={t("name_ar")} dir="rtl" optional />}
        </div>
        <div className="columns">
          <SelectField form={form} name="default_locale" label={t("locale")} options={LOCALE_OPTIONS} />
          <TextField form={form} name="default_currency" label={t("currency")} hint={t("currencyHint")} readOnly />
        </div>
        <div className="columns">
          <SelectField form={form} name="month" label={t("fiscalMonth")} options={months} />
          <TextField form={form} name="day" path="fiscal_year_start" label={t("fiscalDay")} inputMode="numeric" />
        </div>
      </Form>
    </div>
  );
}
