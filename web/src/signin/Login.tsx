import { Link } from "wouter";
import { useText } from "../i18n/translate";
import { Go } from "../session/Go";
import { useMe } from "../session/me";
import { returnPath } from "../session/returnPath";
import { SignedIn } from "../session/SignedIn";
import { useConfig } from "../shell/config";
import { Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { PasswordForm } from "./PasswordForm";
import { signinText } from "./signin.text";
import { Sso } from "./Sso";

/** Where a signed-in user goes: the page that they had asked for, or the one that the server names. */
export function Onward() {
  const { next_route } = useMe();
  return <Go to={returnPath(location.search, location.origin) ?? next_route} />;
}

export function Login() {
  const t = useText(signinText);
  const { password_sign_in } = useConfig();
  const news: unknown = history.state?.news;
  const form = (
    <Panel title={t("welcome")}>
      {(news === "confirmed" || news === "passwordSet") && <Notice tone="good">{t(news)}</Notice>}
      <Sso />
      {password_sign_in && <PasswordForm />}
      <div className="stack tight centered small">
        {password_sign_in && <Link href="/forgot-password">{t("forgot")}</Link>}
        <p className="muted">
          {t("noAccount")} <Link href="/register">{t("createAccount")}</Link>
        </p>
      </div>
    </Panel>
  );
  return (
    <SignedIn otherwise={form}>
      <Onward />
    </SignedIn>
  );
}
