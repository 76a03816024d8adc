import { useLocation } from "wouter";
import { api, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { useText } from "../i18n/translate";
import { hasOpenApplication, useMe } from "../session/me";
import { Holds } from "../standing/Holds";
import { Button, LinkButton } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { Card, Page } from "../ui/Page";
import { workspaceText } from "../workspace/workspace.text";

/** The dashboard of someone who has no organization, or has one open that they are shut out of. */
export function BuyerHome({ shut }: { shut?: Schema<"MyMembership"> }) {
  const t = useText(workspaceText);
  const { display_name, name, email, isMerchant } = useMe();
  return (
    <Page title={t("welcome", { name: display_name ?? name ?? email ?? "" })} lead={!shut && t("welcomeLead")}>
      {shut && <Holds membership={shut} />}
      {!isMerchant && <WaysToSell />}
      <Card
        title={t("newOrganization")}
        lead={t("newOrganizationLead")}
        actions={<LinkButton href="/organizations/new">{t("newOrganization")}</LinkButton>}
      />
    </Page>
  );
}

/** Inside an organization, its hold offers to apply for it. */
export function WaysToSell({ inOrganization }: { inOrganization?: boolean }) {
  const t = useText(workspaceText);
  const me = useMe();
  const [, navigate] = useLocation();
  const apply = useAction(() => api.POST("/application", { body: {} }));
  const underWay = (title: string, href: string) => (
    <Card
      title={title}
      lead={t("applicationLead")}
      actions={
        <LinkButton variant="primary" href={href}>
          {t("openIt")}
        </LinkButton>
      }
    />
  );
  if (hasOpenApplication(me)) return underWay(t("application"), "/onboarding");
  if (me.onboarding_state) return underWay(t("sellStarted"), "/sell");
  return (
    <>
      <Card
        title={t("sell")}
        lead={t("sellLead")}
        actions={
          <LinkButton variant="primary" href="/sell">
            {t("sell")}
          </LinkButton>
        }
      />
      {!inOrganization && (
        <Card
          title={t("apply")}
          lead={t("applyLead")}
          actions={
            <Button
              busy={apply.isPending}
              onClick={() =>
                apply.mutateAsync().then(
                  () => navigate("/onboarding"),
                  () => {},
                )
              }
            >
              {t("apply")}
            </Button>
          }
        >
          <ErrorNotice error={apply.error} />
        </Card>
      )}
    </>
  );
}
