import { MailCheck } from "lucide-react";
import { useState } from "react";
import { Link, useLocation, useParams, useSearchParams } from "wouter";
import { hasCode } from "../api/ApiError";
import { api } from "../api/client";
import { refresh } from "../api/queries";
import { ChoicesField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { useRestoredSession } from "../session/me";
import { useConfig } from "../shell/config";
import { LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import { PasswordField } from "./PasswordField";
import { signinText } from "./signin.text";
import { Sso } from "./Sso";

const PURPOSES = ["merchant", "client", "consumer"] as const;

export function Register() {
  const [t, c] = [useText(signinText), useText(common)];
  const { password_sign_in } = useConfig();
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
      <ChoicesField
        form={form}
        name="requested_role"
        label={t("purpose")}
        options={PURPOSES.map((value) => ({ value, label: t(`as.${value}`), hint: t(`about.${value}`) }))}
      />
      <Sso page="/login" requested_role={form.watch("requested_role")} />
      {password_sign_in && (
        <Form form={form} submit={t("createAccount")} block>
          <TextField form={form} name="name" label={t("yourName")} optional autoComplete="name" />
          <TextField form={form} name="email" label={c("email")} type="email" autoComplete="username" />
          <PasswordField form={form} name="password" choosing />
        </Form>
      )}
      <p className="centered small muted">
        {t("haveAccount")} <Link href="/login">{c("signIn")}</Link>
      </p>
    </Panel>
  );
}

/**
 * It takes a press, since mail scanners open links and would use this one up. Anyone can register an address, so it also
 * takes the password, unless the account that waits for this address is the one signed in.
 */
export function ConfirmEmail() {
  const [t, c] = [useText(signinText), useText(common)];
  const { token } = useParams<{ token: string }>();
  const [, navigate] = useLocation();
  const session = useRestoredSession();
  const [isAsked, setAsked] = useState(false);
  const form = useApiForm({ password: "" }, async ({ password }) => {
    const body = { token, password: password || undefined, require_password: true };
    await api.POST("/auth/verify-email", { body }).catch((error: unknown) => {
      if (hasCode(error, "VALIDATION")) setAsked(true);
      throw error;
    });
    await refresh();
    navigate("/login", { replace: true, state: { news: "confirmed" } });
  });
  const asks = isAsked || (!session.isPending && !session.data);
  const wayOut = hasCode(form.error, "VALIDATION") ? (
    <LinkButton href="/forgot-password">{t("forgot")}</LinkButton>
  ) : (
    <LinkButton href="/login">{c("signIn")}</LinkButton>
  );
  return (
    <Panel icon={MailCheck} title={t("confirm")} lead={t(asks ? "confirmWithPassword" : "confirmLead")}>
      {!session.isPending && (
        <Form form={form} submit={t("confirmButton")} block secondary={Boolean(form.error) && wayOut}>
          {asks && <PasswordField form={form} name="password" />}
        </Form>
      )}
    </Panel>
  );
}
