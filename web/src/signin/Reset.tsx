import { MailCheck } from "lucide-react";
import { useState } from "react";
import { useParams } from "wouter";
import { hasCode } from "../api/ApiError";
import { api } from "../api/client";
import { TextField } from "../form/fields";
import { Form } from "../form/Form";
import { useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import { PasswordField } from "./PasswordField";
import { signinText } from "./signin.text";

export function ForgotPassword() {
  const [t, c] = [useText(signinText), useText(common)];
  const [sentTo, setSentTo] = useState<string>();
  const form = useApiForm({ email: "" }, async (body) => {
    await api.POST("/auth/password-reset", { body });
    setSentTo(body.email.trim());
  });
  if (sentTo)
    return (
      <Panel
        icon={MailCheck}
        title={t("checkMail")}
        lead={t("resetSent", { email: sentTo })}
        actions={<LinkButton href="/login">{c("signIn")}</LinkButton>}
      />
    );
  return (
    <Panel title={t("reset")} lead={t("resetLead")}>
      <Form
        form={form}
        submit={t("sendLink")}
        block
        secondary={
          <LinkButton variant="quiet" href="/login">
            {c("back")}
          </LinkButton>
        }
      >
        <TextField form={form} name="email" label={c("email")} type="email" autoComplete="username" />
      </Form>
    </Panel>
  );
}

export function ResetPassword() {
  const t = useText(signinText);
  const { token } = useParams<{ token: string }>();
  const form = useApiForm({ password: "" }, async ({ password }) => {
    await api.PUT("/auth/password-reset", { body: { token, password } });
    // Every session has ended, this tab's too, so the sign-in page starts afresh.
    history.replaceState({ news: "passwordSet" }, "", "/login");
    location.reload();
  });
  const spent = hasCode(form.error, "LINK_INVALID");
  return (
    <Panel title={t("choose")} lead={t("chooseLead")}>
      <Form
        form={form}
        submit={t("setPassword")}
        block
        secondary={spent && <LinkButton href="/forgot-password">{t("newLink")}</LinkButton>}
      >
        <PasswordField form={form} name="password" label={t("newPassword")} choosing />
      </Form>
    </Panel>
  );
}
