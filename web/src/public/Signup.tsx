import { MailCheck } from "lucide-react";
import { useWatch } from "react-hook-form";
import { useLocation } from "wouter";
import { api, type Schema } from "../api/client";
import { useCountries } from "../application/reference";
import { ChoicesField, SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { LinkButton } from "../ui/Button";
import { NextSteps, Panel } from "../ui/Page";
import { ExpectedWait } from "../wizard/ExpectedWait";
import { publicText } from "./public.text";

const BLANK = {
  country: "SA",
  company_name: "",
  legal_name_ar: "",
  cr_number: "",
  vat_number: "",
  contact_name: "",
  contact_email: "",
  contact_phone: "",
  requested_modules: [] as Schema<"Module">[],
};

export function Signup() {
  const [t, c] = [useText(publicText), useText(common)];
  const { modules, arabic_name_countries } = useConfig();
  const [, navigate] = useLocation();
  const form = useApiForm(BLANK, async (values) => {
    const body = {
      ...values,
      legal_name_ar: arabic_name_countries.includes(values.country) ? values.legal_name_ar : undefined,
      vat_number: given(values.vat_number),
      contact_name: given(values.contact_name),
      locale: currentLocale(),
    };
    await api.POST("/signup", { body, params: { header: { "Idempotency-Key": crypto.randomUUID() } } });
    navigate("/signup/thanks");
  });
  const country = useWatch({ control: form.control, name: "country" });
  const offered = modules.map((value) => ({ value, label: t.code(value, "module."), hint: t.find(`about.${value}`) }));
  return (
    <Panel wide title={t("signup")} lead={t("signupLead")}>
      <Form form={form} submit={t("send")} block>
        <h2>{t("business")}</h2>
        <SelectField form={form} name="country" label={c("country")} options={useCountries()} autoComplete="country" />
        <TextField form={form} name="company_name" label={t("company_name")} autoComplete="organization" />
        {arabic_name_countries.includes(country) && (
          <TextField form={form} name="legal_name_ar" label={t("legal_name_ar")} dir="rtl" />
        )}
        <div className="columns">
          <TextField form={form} name="cr_number" label={t("cr_number")} hint={t("crHint")} dir="ltr" />
          <TextField form={form} name="vat_number" label={t("vat_number")} optional dir="ltr" />
        </div>
        <ChoicesField form={form} name="requested_modules" label={t("modules")} options={offered} />
        <h2>{t("contact")}</h2>
        <TextField form={form} name="contact_name" label={t("contact_name")} optional autoComplete="name" />
        <div className="columns">
          <TextField form={form} name="contact_email" label={c("email")} type="email" autoComplete="email" />
          <TextField form={form} name="contact_phone" label={t("contact_phone")} type="tel" autoComplete="tel" />
        </div>
      </Form>
    </Panel>
  );
}

export function SignupThanks() {
  const t = useText(publicText);
  const register = <LinkButton href="/register">{t("createAccount")}</LinkButton>;
  return (
    <Panel wide icon={MailCheck} tone="good" title={t("thanks")} lead={t("thanksLead")} actions={register}>
      <ExpectedWait />
      <NextSteps steps={[t("thanks1"), t("thanks2"), t("thanks3")]} />
      <p className="muted">{t("follow")}</p>
    </Panel>
  );
}
