import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, data } from "../api/client";
import { TextInput } from "../form/controls";
import { common } from "../i18n/common.text";
import { explainFields } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { beginSession } from "../session/session";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { PasswordInput } from "./PasswordInput";

interface Props {
  /** Fixes the account, where it must be a certain one. */
  email?: string | null;
  secondary?: ReactNode;
  onSignedIn?: () => Promise<unknown>;
}

/** Every page carries this form, for when its session ends. To keep them all small, it does without the form library. */
export function PasswordForm({ email: fixed, secondary, onSignedIn }: Props) {
  const t = useText(common);
  const [email, setEmail] = useState(fixed ?? "");
  const [password, setPassword] = useState("");
  const signIn = useMutation({
    mutationFn: async () => {
      beginSession(await data(api.POST("/auth/login", { body: { email, password } })));
      await onSignedIn?.();
    },
    gcTime: 0,
  });
  const errorAt = (name: string) => explainFields(signIn.error).find(({ path }) => path === name)?.text;
  return (
    <form
      className="stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate();
      }}
    >
      <TextInput
        label={t("email")}
        type="email"
        autoComplete="username"
        readOnly={Boolean(fixed)}
        value={email}
        onChange={setEmail}
        error={errorAt("email")}
      />
      <PasswordInput value={password} onChange={setPassword} error={errorAt("password")} />
      <ErrorNotice error={signIn.error} shown={["email", "password"]} />
      <div className="stack tight">
        <Button type="submit" variant="primary" busy={signIn.isPending}>
          {t("signIn")}
        </Button>
        {secondary}
      </div>
    </form>
  );
}
