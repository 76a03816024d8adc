import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck, Download } from "lucide-react";
import { api, data } from "../api/client";
import { download } from "../api/files";
import { useAction } from "../api/queries";
import { Checkbox } from "../form/Field";
import { FormDialog } from "../form/FormDialog";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { isStaff, useMe } from "../session/me";
import { signOut } from "../session/session";
import { PasswordField } from "../signin/PasswordField";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { Card, Page, Panel } from "../ui/Page";
import { ownDataText } from "./ownData.text";

/** A page of its own, for whoever cannot enter the app: an applicant, or someone who waits or was turned down. */
export function OwnDataPage() {
  const c = useText(common);
  return (
    <Page title={c("yourData")} back={{ href: useMe().next_route, label: c("back") }}>
      <OwnData />
    </Page>
  );
}

export function OwnData() {
  const t = useText(ownDataText);
  const me = useMe();
  const saving = useMutation({
    async mutationFn() {
      const text = JSON.stringify(await data(api.GET("/me/account")), null, 2);
      download(new Blob([text], { type: "application/json" }), "my-data.json");
    },
  });
  const save = (
    <Button compact icon={Download} busy={saving.isPending} onClick={() => saving.mutate()}>
      {t("save")}
    </Button>
  );
  return (
    <>
      {!isStaff(me) && me.email_verified && <Reminders />}
      <Card title={t("download")} lead={t("downloadLead")} actions={save}>
        <ErrorNotice error={saving.error} />
      </Card>
      {!isStaff(me) && <Card title={t("close")} lead={t("closeLead")} actions={<CloseAccount />} />}
    </>
  );
}

function Reminders() {
  const t = useText(ownDataText);
  const choice = useQuery({ queryKey: ["reminders"], queryFn: () => data(api.GET("/me/reminders")) });
  const choosing = useAction((enabled: boolean) => api.PUT("/me/reminders", { body: { enabled } }));
  return (
    <Card title={t("reminders")}>
      <Checkbox
        label={t("remindMe")}
        checked={choosing.isPending ? choosing.variables : (choice.data?.enabled ?? true)}
        disabled={!choice.data}
        onChange={(enabled) => choosing.mutate(enabled)}
      />
      <ErrorNotice error={choosing.error ?? choice.error} />
    </Card>
  );
}

function CloseAccount() {
  const [t, c] = [useText(ownDataText), useText(common)];
  const { has_password } = useMe();
  async function close(body: { password: string }) {
    await api.DELETE("/me/account", { body: has_password ? body : {} });
    await signOut("/goodbye");
    // The page is on its way out, and must not reload its data meanwhile.
    await new Promise(() => {});
  }
  return (
    <FormDialog
      label={t("closeButton")}
      button={{ compact: true, variant: "danger" }}
      title={t("close")}
      lead={t("closeWarning")}
      danger
      defaults={{ password: "" }}
      send={close}
    >
      {(form) => has_password && <PasswordField form={form} name="password" label={c("password")} />}
    </FormDialog>
  );
}

export function Goodbye() {
  const t = useText(ownDataText);
  return <Panel icon={CircleCheck} tone="good" title={t("closed")} lead={t("closedLead")} />;
}
