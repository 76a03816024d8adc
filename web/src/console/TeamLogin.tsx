import { ShieldCheck } from "lucide-react";
import { api, data } from "../api/client";
import { refresh } from "../api/queries";
import { TextField } from "../form/fields";
import { Form } from "../form/Form";
import { refuse, useApiForm } from "../form/useApiForm";
import { Go } from "../session/Go";
import { isStaff, useMe, useSession } from "../session/me";
import { returnPath } from "../session/returnPath";
import { elevate } from "../session/session";
import { SignedIn } from "../session/SignedIn";
import { SignOut } from "../session/SignOut";
import { useConfig } from "../shell/config";
import { PlainShell } from "../shell/PlainShell";
import { Onward } from "../signin/Login";
import { PasswordForm } from "../signin/PasswordForm";
import { Sso } from "../signin/Sso";
import { Panel } from "../ui/Page";
import { WORK } from "./queue/view";

export function TeamLogin() {
  const { password_sign_in } = useConfig();
  const password = (
    <Panel title="Team login" lead="For the platform's own staff.">
      <Sso />
      {password_sign_in && (
        <>
          <PasswordForm />
          <a className="centered small" href="/forgot-password">
            Forgot your password?
          </a>
        </>
      )}
    </Panel>
  );
  return (
    <PlainShell home="/team-login">
      <SignedIn otherwise={password}>
        <SecondStep />
      </SignedIn>
    </PlainShell>
  );
}

function SecondStep() {
  const me = useMe();
  const { elevated } = useSession();
  if (!isStaff(me) || me.next_route !== "/team/merchants") return <Onward />;
  if (elevated) {
    // The server names the console, and its first view is the work.
    const asked = returnPath(location.search, location.origin);
    return <Go to={!asked || asked === me.next_route ? WORK : asked} />;
  }
  return (
    <Panel icon={ShieldCheck} title="Two-step check" lead="Enter the code from your authenticator app.">
      <CodeForm />
    </Panel>
  );
}

export function CodeForm() {
  const form = useApiForm({ code: "" }, async ({ code }) => {
    elevate(
      (await data(api.POST("/auth/platform-token", { body: { code: code.trim() || refuse("code") } }))).platform_token,
    );
    await refresh();
  });
  return (
    <Form form={form} submit="Verify" block secondary={<SignOut to="/team-login" />}>
      <TextField
        form={form}
        name="code"
        label="Authenticator code"
        hint="A recovery code works too."
        autoComplete="one-time-code"
      />
    </Form>
  );
}
