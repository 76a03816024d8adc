import { MailCheck } from "lucide-react";
import { useState } from "react";
import { Link, useLocation, useParams, useSearchParams } from "wouter";
import { hasCode } from "../api/ApiError";
import { api, data } from "../api/client";
import { refresh } from "../api/queries";
import { ChoicesField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { useRestoredSession } from "../session/me";
import { useConfig } from "../shell/config";
import { beginSession } from "../session/session";
import { Button, LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import { toast } from "../ui/Toast";
import { PasswordField } from "./PasswordField";
import { Resend } from "./Resend";
import { signinText } from "./signin.text";
import { Sso } from "./Sso";

const PURPOSES = ["merchant", "client", "consumer"] as const;

export function Register() {
  const [t, c] = [useText(signinText), useText(common)];
  const { password_sign_in } = useConfig();
  const asked = useSearchParams()[0].get("as");
  const requested_role = PURPOSES.find((purpose) => purpose === asked) ?? "merchant";
  const blank = { requested_role, name: "", email: "", password: "" };
  const [sent, setSent] = useState<typeof blank>();
  const register = ({ name, ...values }: typeof blank) =>
    api.POST("/auth/register", { body: { ...values, name: given(name), locale: currentLocale() } });
  const form = useApiForm(blank, async (values) => {
    await register(values);
    setSent(values);
  });
  if (sent) {
    return (
      <Panel icon={MailCheck} title={t("checkMail")} lead={t("verifyLead", { email: sent.email.trim() })}>
        {/* The same registration again only sends another link. */}
        <Resend send={() => register(sent)} />
        <div className="row spread">
          <Button variant="quiet" onClick={() => setSent(undefined)}>
            {t("otherAddress")}
          </Button>
          <LinkButton variant="quiet" href="/login">
            {c("signIn")}
          </LinkButton>
        </div>
      </Panel>
    );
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
    const { email } = await data(api.POST("/auth/verify-email", { body })).catch((error: unknown) => {
      if (hasCode(error, "VALIDATION")) setAsked(true);
      throw error;
    });
    // The link is used up, so if signing in fails, its own page is the way on.
    const tokens = password && (await data(api.POST("/auth/login", { body: { email, password } })).catch(() => {}));
    if (tokens) beginSession(tokens);
    await refresh();
    if (tokens || session.data) toast(t("confirmed"));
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
