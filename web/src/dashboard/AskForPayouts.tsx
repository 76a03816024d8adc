import { useQuery } from "@tanstack/react-query";
import { api, data } from "../api/client";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { Resend } from "../signin/Resend";
import { LinkButton } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { useWorkspace } from "../workspace/useWorkspace";
import { payoutsText } from "./payouts.text";

/** The public form asks for no bank account. Its absence holds nothing, so this is no step of the checklist. */
export function AskForPayouts() {
  const t = useText(payoutsText);
  const { email } = useMe();
  const { path } = useWorkspace();
  const bank = useQuery({
    queryKey: ["bank-account", path],
    queryFn: () => data(api.GET("/organizations/{organization_id}/bank-account", { params: { path } })),
  }).data;
  if (!bank || bank.account) return null;
  if (bank.change?.status === "pending") return <Notice>{t("waiting")}</Notice>;
  return (
    <Card title={t("title")} lead={t(bank.mailbox_proved ? "lead" : "confirmFirst")}>
      {bank.mailbox_proved || !email ? (
        <div>
          <LinkButton variant="primary" href="/settings/bank">
            {t("add")}
          </LinkButton>
        </div>
      ) : (
        <Resend label={t("sendLink")} send={() => api.POST("/auth/password-reset", { body: { email } })} />
      )}
    </Card>
  );
}
