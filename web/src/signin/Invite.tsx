import { useQuery } from "@tanstack/react-query";
import { MailX } from "lucide-react";
import { useParams } from "wouter";
import { ApiError } from "../api/ApiError";
import { api, data, type Body, type Schema } from "../api/client";
import { TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { explainError } from "../i18n/explain";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { rememberOrganization } from "../session/organization";
import { SignedIn } from "../session/SignedIn";
import { useConfig } from "../shell/config";
import { LinkButton } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { Panel } from "../ui/Page";
import { PasswordField } from "./PasswordField";
import { PasswordForm } from "./PasswordForm";
import { signinText } from "./signin.text";
import { Sso } from "./Sso";

type Accept = (body?: Body<"/invites/{token}/accept">) => Promise<void>;

export function Invite() {
  const [t, c] = [useText(signinText), useText(common)];
  const { brand_name, password_sign_in } = useConfig();
  const params = { path: useParams<{ token: string }>() };
  const invite = useQuery({
    queryKey: ["invite", params.path.token],
    queryFn: () => data(api.GET("/invites/{token}", { params })),
    staleTime: Infinity,
  });

  const accept: Accept = async (body = {}) => {
    const { organization_id } = await data(api.POST("/invites/{token}/accept", { params, body }));
    if (organization_id) rememberOrganization(organization_id);
    // Who is signed in may have changed, so the app starts afresh.
    location.replace("/login");
  };

  if (invite.error instanceof ApiError && !invite.error.passing) {
    return (
      <Panel
        icon={MailX}
        tone="warn"
        title={t("badInvite")}
        lead={explainError(invite.error)}
        actions={<LinkButton href="/login">{c("signIn")}</LinkButton>}
      >
        <p>{t("badInviteNext")}</p>
      </Panel>
    );
  }
  return (
    <Loaded query={invite}>
      {({ email, role, organization_name, sign_in_required }) => (
        <Panel
          title={t("join", { name: organization_name ? localName(organization_name) : brand_name })}
          lead={t("invited", { email, role: c.code(role, "role.") })}
        >
          {sign_in_required ? (
            <SignedIn otherwise={<SignInFirst email={email} />}>
              <WithAccount email={email} accept={accept} />
            </SignedIn>
          ) : (
            <>
              <Sso email={email} />
              {password_sign_in && <NewAccount email={email} accept={accept} />}
            </>
          )}
        </Panel>
      )}
    </Loaded>
  );
}

type Invitee = Pick<Schema<"InviteDetail">, "email">;

function SignInFirst({ email, onSignedIn }: Invitee & { onSignedIn?: () => Promise<void> }) {
  const t = useText(signinText);
  const { password_sign_in } = useConfig();
  return (
    <>
      <p>{t("inviteSignIn")}</p>
      <Sso email={email} />
      {password_sign_in && <PasswordForm email={email} onSignedIn={onSignedIn} />}
    </>
  );
}

function WithAccount({ email, accept }: Invitee & { accept: Accept }) {
  const t = useText(signinText);
  const form = useApiForm({}, () => accept());
  return useMe().email === email ? (
    <Form form={form} submit={t("accept")} block />
  ) : (
    <SignInFirst email={email} onSignedIn={accept} />
  );
}

function NewAccount({ email, accept }: Invitee & { accept: Accept }) {
  const [t, c] = [useText(signinText), useText(common)];
  const form = useApiForm({ email, name: "", password: "" }, ({ name, password }) =>
    accept({ name: given(name), password }),
  );
  return (
    <Form form={form} submit={t("accept")} block>
      <TextField form={form} name="email" label={c("email")} type="email" autoComplete="username" readOnly />
      <TextField form={form} name="name" label={t("yourName")} optional autoComplete="name" />
      <PasswordField form={form} name="password" choosing />
    </Form>
  );
}
