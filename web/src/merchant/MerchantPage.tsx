import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocation, useParams } from "wouter";
import { api, data, type Schema } from "../api/client";
import { refresh } from "../api/queries";
import { Confirm } from "../form/FormDialog";
import { common } from "../i18n/common.text";
import { explainReason } from "../i18n/explain";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Tabs } from "../ui/Tabs";
import { toast } from "../ui/Toast";
import { LifecycleBadge } from "../workspace/badges";
import { LifecycleActions } from "../workspace/lifecycle";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { Catalog } from "./Catalog";
import { Details, DetailsForm } from "./Details";
import { Finance } from "./Finance";
import { MERCHANT, merchantPath, saveMerchant, type Merchant, type MerchantChange } from "./merchant";
import { merchantText } from "./merchant.text";
import { Tax } from "./Tax";

const SECTIONS = { details: Details, catalog: Catalog, tax: Tax, finance: Finance };
type SectionKey = keyof typeof SECTIONS;

export function NewMerchant() {
  const [t, w] = [useText(merchantText), useText(workspaceText)];
  const { path } = useWorkspace();
  const [, navigate] = useLocation();
  async function create(body: MerchantChange) {
    const { id } = await data(api.POST("/organizations/{organization_id}/merchants", { params: { path }, body }));
    await refresh();
    toast(t("added"));
    navigate(`/merchants/${id}/catalog`);
  }
  return (
    <Page title={t("add")} lead={t("addLead")} back={{ href: "/merchants", label: w("merchants") }}>
      <DetailsForm save={create} />
    </Page>
  );
}

export function MerchantPage() {
  const path = { ...useWorkspace().path, merchant_id: useParams<{ id: string }>().id };
  const merchant = useQuery({
    queryKey: ["merchant", path],
    queryFn: () => data(api.GET(MERCHANT, { params: { path, query: { include_removed: true } } })),
    gcTime: 0,
  });
  return <Loaded query={merchant}>{(merchant) => <Opened key={merchant.id} merchant={merchant} />}</Loaded>;
}

function Opened({ merchant }: { merchant: Merchant }) {
  const [t, w] = [useText(merchantText), useText(workspaceText)];
  const { can } = useWorkspace();
  const [saves, setSaves] = useState(0);
  const keys: SectionKey[] = can("view_all_data") ? ["details", "catalog", "tax", "finance"] : ["details", "catalog"];
  const asked = useParams().section;
  const section = keys.find((key) => key === asked) ?? "details";
  const act = (action: Schema<"MerchantAction">, body = {}) =>
    api.POST(`${MERCHANT}/{action}`, { params: { path: { ...merchantPath(merchant), action } }, body });
  return (
    <Page
      title={localName(merchant.name)}
      back={{ href: "/merchants", label: w("merchants") }}
      badge={
        merchant.is_headquarter ? (
          <Badge tone="info">{t("headquarter")}</Badge>
        ) : (
          <LifecycleBadge status={merchant.status} />
        )
      }
      actions={
        can("manage_organization") &&
        !merchant.is_headquarter && (
          <>
            {merchant.status === "active" && (
              <Confirm
                label={t("makeHeadquarter")}
                button={{ compact: true }}
                lead={t("makeHeadquarterLead")}
                send={() => act("make-headquarter")}
                done={w("done")}
              />
            )}
            <LifecycleActions status={merchant.status} send={act} />
          </>
        )
      }
    >
      <Tabs
        label={t("details")}
        tabs={keys.map((key) => ({
          href: `/merchants/${merchant.id}/${key}`,
          label: t(key),
          current: key === section,
        }))}
      />
      {merchant.warnings
        .filter(({ field }) => field.startsWith(section))
        .map(({ field, code, reason }) => {
          const account = merchant.finance_accounts?.[Number(field.split(".")[1])];
          return (
            <Notice key={field} tone="warn" title={account?.name ?? t("vat_number")}>
              {explainReason(code, reason)}
            </Notice>
          );
        })}
      <Section
        key={[section, saves, merchant.status, merchant.is_headquarter].join()}
        section={section}
        latest={merchant}
        onSaved={() => setSaves(saves + 1)}
      />
    </Page>
  );
}

/** Holds on to the merchant as it was when opened, so a reload in the background neither wipes nor outdates the form unseen. */
function Section({ section, latest, onSaved }: { section: SectionKey; latest: Merchant; onSaved: () => void }) {
  const c = useText(common);
  const { can } = useWorkspace();
  const [merchant] = useState(latest);
  async function save(change: MerchantChange) {
    await saveMerchant(merchant, { ...change, version: merchant.version });
    toast(c("saved"));
    onSaved();
  }
  const Body = SECTIONS[section];
  return (
    <Body merchant={merchant} save={save} may={(permission) => can(permission) && merchant.status !== "archived"} />
  );
}
