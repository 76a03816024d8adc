import { useQuery } from "@tanstack/react-query";
import { useEffect, type ReactNode } from "react";
import { refresh } from "../api/queries";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { PasswordForm } from "../signin/PasswordForm";
import { signinText } from "../signin/signin.text";
import { Dialog } from "../ui/Dialog";
import { Loaded } from "../ui/Loaded";
import { MeContext, meQuery, useRestoredSession, useSession } from "./me";
import { renewSession } from "./session";
import { SignOut } from "./SignOut";

interface Props {
  /** What a visitor without a session gets. */
  otherwise: ReactNode;
  children: ReactNode;
}

/** Gives its children `/me`. If the session ends under them they stay mounted, so nothing typed is lost. */
export function SignedIn({ otherwise, children }: Props) {
  const t = useText(signinText);
  const { sso_name, password_sign_in } = useConfig();
  const restored = useRestoredSession();
  const { status } = useSession();
  const me = useQuery({ ...meQuery, enabled: status === "signed_in" });
  if (status === "signed_out") return otherwise;
  if (!me.data) {
    return (
      <div className="waiting">
        {status === "unknown" ? (
          <Loaded query={restored}>{() => null}</Loaded>
        ) : (
          <Loaded query={me}>{() => null}</Loaded>
        )}
      </div>
    );
  }
  return (
    <MeContext value={me.data}>
      {children}
      {status === "lapsed" && (
        <Dialog title={t("lapsed")} lead={t("lapsedLead")}>
          {sso_name && <InAnotherTab />}
          {password_sign_in && me.data.has_password ? (
            <PasswordForm email={me.data.email} onSignedIn={refresh} secondary={<SignOut />} />
          ) : (
            <SignOut />
          )}
        </Dialog>
      )}
    </MeContext>
  );
}

/** Leaving for the provider would lose what was typed here. So another tab does, and this one picks its session up. */
function InAnotherTab() {
  const t = useText(signinText);
  useEffect(() => {
    const pickUp = () =>
      void renewSession().then(
        (isBack) => (isBack ? refresh() : undefined),
        () => undefined,
      );
    addEventListener("focus", pickUp);
    return () => removeEventListener("focus", pickUp);
  }, []);
  return (
    <a className="button" href="/login" target="_blank" rel="noopener">
      {t("ssoInTab")}
    </a>
  );
}
