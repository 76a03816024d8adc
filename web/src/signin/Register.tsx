import { MailCheck } from "lucide-react";
import { useState } from "react";
import { Link, useLocation, useParams, useSearchParams } from "wouter";
import { api } from "../api/client";
import { refresh } from "../api/queries";
import { ChoicesField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import { PasswordField } from "./PasswordField";
import { signinText } from "./signin.text";

const PURPOSES = ["merchant", "client", "consumer"] as const;

export function Register() {
  const [t, c] = [useText(signinText), useText(common)];
  const asked = useSearchParams()[0].get("as");
  const [sentTo, setSentTo] = useState<string>();
  const requested_role = PURPOSES.find((purpose) => purpose === asked) ?? "merchant";
  const form = useApiForm({ requested_role, name: "", email: "", password: "" }, async (values) => {
    await api.POST("/auth/register", { body: { ...values, name: given(values.name), locale: currentLocale() } });
    setSentTo(values.email.trim());
  });
  if (sentTo) {
    const signIn = <LinkButton href="/login">{c("signIn")}</LinkButton>;
    return <Panel icon={MailCheck} title={t("checkMail")} lead={t("verifyLead", { email: sentTo })} actions={signIn} />;
  }
  return (
    <Panel title={t("register")}>
      <Form form={form} submit={t("createAccount")} block>
        <ChoicesField
          form={form}
          name="requested_role"
          label={t("purpose")}
          options={PURPOSES.map((value) => ({ value, label: t(`as.${value}`), hint: t(`about.${value}`) }))}
        />
        <TextField form={form} name="name" label={t("yourName")} optional autoComplete="name" />
        <TextField form={form} name="email" label={c("email")} type="email" autoComplete="username" />
        <PasswordField form={form} name="password" choosing />
      </Form>
      <p className="centered small muted">
        {t("haveAccount")} <Link href="/login">{c("signIn")}</Link>
      </p>
    </Panel>
  );
}

/** It takes a press, since mail scanners open links and would use this one up. */
export function ConfirmEmail() {
  const [t, c] = [useText(signinText), useText(common)];
  const { token } = useParams<{ token: string }>();
  const [, navigate] = useLocation();
  const form = useApiForm({}, async () => {
    await api.POST("/auth/verify-email", { body: { token } });
    await refresh();
    navigate("/login", { replace: true, state: { news: "confirmed" } });
  });
  return (
    <Panel icon={MailCheck} title={t("confirm")} lead={t("confirmLead")}>
      <Form
        form={form}
        submit={t("confirmButton")}
        block
        secondary={Boolean(form.error) && <LinkButton href="/login">{c("signIn")}</LinkButton>}
      />
    </Panel>
  );
}
