import { Link } from "wouter";
import { api, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Button } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { useWorkspace } from "../workspace/useWorkspace";
import { posText } from "./pos.text";
import { useTenant } from "./PosWizard";

export function PosSettings() {
  const t = useText(posText);
  const { organizationId: organization_id, can } = useWorkspace();
  const connect = useAction((provider: Schema<"PosProvider">) =>
    api.POST("/client/tenants/{organization_id}/pos-connection", {
      params: { path: { organization_id } },
      body: { provider },
    }),
  );
  return (
    <Card title={t("provider")} lead={t("settingsLead")}>
      <Loaded query={useTenant(organization_id)}>
        {({ posProviderPreference: chosen, allowedPosProviders: allowed, posConnection }) => (
          <>
            <Notice>
              {chosen === null
                ? t("choseNone")
                : chosen === "other"
                  ? t("choseOther")
                  : t("chose", { name: t(chosen) })}{" "}
              {can("change_settings") && <Link href="/pos/provider">{t("change")}</Link>}
            </Notice>
            <ul className="items">
              {[...new Set(["square" as const, ...allowed])].map((provider) => (
                <li key={provider}>
                  <strong className="grow">{t(provider)}</strong>
                  {posConnection === provider ? (
                    <Badge tone="good">{t("requested")}</Badge>
                  ) : (
                    <Button
                      disabled={!allowed.includes(provider) || !can("change_settings")}
                      busy={connect.isPending && connect.variables === provider}
                      onClick={() => connect.mutate(provider)}
                    >
                      {t("connect", { name: t(provider) })}
                    </Button>
                  )}
                </li>
              ))}
            </ul>
            <ErrorNotice error={connect.error} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
