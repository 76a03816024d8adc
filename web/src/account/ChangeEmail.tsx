import { api } from "../api/client";
import { TextField } from "../form/fields";
import { FormDialog } from "../form/FormDialog";
import { useText } from "../i18n/translate";
import { isStaff, useMe } from "../session/me";
import { PasswordField } from "../signin/PasswordField";
import { accountText } from "./account.text";

export function ChangeEmail({ compact }: { compact?: boolean }) {
  const t = useText(accountText);
  const me = useMe();
  if (!me.has_password || isStaff(me)) return null;
  return (
    <FormDialog
      label={t("changeEmail")}
      lead={t("changeEmailLead")}
      button={{ compact }}
      defaults={{ email: "", password: "" }}
      send={(body) => api.POST("/auth/change-email", { body })}
    >
      {(form) => (
        <>
          <TextField form={form} name="email" label={t("newEmail")} type="email" autoComplete="email" />
          <PasswordField form={form} name="password" />
        </>
      )}
    </FormDialog>
  );
}
