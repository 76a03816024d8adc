import { BadgeCheck } from "lucide-react";
import { Suspense } from "react";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { MerchantTiles, useLaunchpad } from "../merchant/MerchantTiles";
import { Checklist } from "../setup/Checklist";
import { useMe } from "../session/me";
import { lazyPage } from "../shell/lazyPage";
import { AskForName, Holds } from "../standing/Holds";
import { Badge } from "../ui/Badge";
import { LinkButton } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { Page } from "../ui/Page";
import { Totals } from "../workspace/badges";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { AskForPayouts } from "./AskForPayouts";
import { WaysToSell } from "./BuyerHome";

const UpkeepNotice = lazyPage(() => import("../upkeep/OwnCase"), "UpkeepNotice");

export function Dashboard() {
  const t = useText(workspaceText);
  const me = useMe();
  const { organization, can } = useWorkspace();
  const open = organization.status === "active";
  const membership = me.memberships.find(({ organization_id }) => organization_id === organization.id);
  const approved = membership?.approved === true;
  const badge = approved ? (
    <Badge tone="good">
      <BadgeCheck />
      {t("approved")}
    </Badge>
  ) : (
    <Badge>{t("unapproved")}</Badge>
  );
  return (
    <Page
      title={localName(organization.name)}
      badge={open && (organization.capabilities.sell || !approved) && badge}
      lead={organization.capabilities.sell && organization.capabilities.payouts && t("approvedLead")}
    >
      {membership && <Holds membership={membership} />}
      <Suspense>{organization.role === "owner" && approved && <UpkeepNotice />}</Suspense>
      {organization.role === "owner" && <AskForName />}
      {open && approved && can("change_banking") && organization.modules.includes("pay") && <AskForPayouts />}
      {open &&
        organization.role === "owner" &&
        (approved ? <Checklist /> : !me.isMerchant && !organization.application_id && <WaysToSell inOrganization />)}
      <Overview />
    </Page>
  );
}

function Overview() {
  const t = useText(workspaceText);
  return (
    <Loaded query={useLaunchpad({ per_page: 6 })}>
      {({ data, meta }) => (
        <>
          <section className="card" aria-label={t("glance")}>
            <Totals {...meta} />
          </section>
          <div className="row spread">
            <h2>{t("merchants")}</h2>
            <LinkButton compact href="/merchants">
              {t("seeAll")}
            </LinkButton>
          </div>
          <MerchantTiles merchants={data} />
        </>
      )}
    </Loaded>
  );
}
