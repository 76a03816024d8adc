import { Building2, House, Settings, Store, UserRound, Users } from "lucide-react";
import { Suspense, useLayoutEffect, useState } from "react";
import { Redirect, Route, Switch, useLocation } from "wouter";
import type { Schema } from "../api/client";
import { webAddress } from "../api/files";
import { BuyerHome } from "../dashboard/BuyerHome";
import { Dashboard } from "../dashboard/Dashboard";
import { Select } from "../form/controls";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { rememberedOrganization, rememberOrganization } from "../session/organization";
import { actFor } from "../session/session";
import { SignOut } from "../session/SignOut";
import { useConfig } from "../shell/config";
import { LanguagePicker } from "../shell/LanguagePicker";
import { lazyPage } from "../shell/lazyPage";
import { SidebarShell } from "../shell/SidebarShell";
import { Skeleton } from "../ui/Loaded";
import { InOrganization } from "./InOrganization";
import { currentMembership, isShut, OpenOrganization } from "./useWorkspace";
import { workspaceText } from "./workspace.text";

const Account = lazyPage(() => import("../account/Account"), "Account");
const Organizations = lazyPage(() => import("../organization/Organizations"), "Organizations");
const NewOrganization = lazyPage(() => import("../organization/Organizations"), "NewOrganization");
const SetupRoutes = lazyPage(() => import("../setup/SetupRoutes"), "SetupRoutes");
const OrganizationRoutes = lazyPage(() => import("./OrganizationRoutes"), "OrganizationRoutes");

export function Workspace() {
  const t = useText(workspaceText);
  const me = useMe();
  const [, navigate] = useLocation();
  const { transactions_url, payouts_url } = useConfig();
  const [chosen, setChosen] = useState(rememberedOrganization);
  const membership = currentMembership(me, chosen);
  const id = membership?.organization_id;
  const usable = membership !== undefined && !isShut(membership);
  // A layout effect runs before any query of the page below it.
  useLayoutEffect(() => actFor(id), [id]);

  function open(id: string) {
    rememberOrganization(id);
    setChosen(id);
    navigate("/dashboard");
  }

  const can = (permission: Schema<"Permission">) => membership?.permissions.includes(permission);
  const hostPage = (label: string, url: string | null) =>
    me.isMerchant && webAddress(url) !== undefined && { href: url ?? "", label };
  const options = me.memberships.map(({ organization_id, name }) => ({
    value: organization_id,
    label: localName(name),
  }));
  return (
    <SidebarShell
      home="/dashboard"
      top={
        id && options.length > 1 && <Select label={t("organization")} value={id} options={options} onChange={open} />
      }
      items={[
        { href: "/dashboard", label: t("dashboard"), icon: House },
        usable && { href: "/merchants", label: t("merchants"), icon: Store },
        can("view_all_data") && { href: "/members", label: t("members"), icon: Users },
        usable && { href: "/settings", label: t("settings"), icon: Settings },
        can("view_transactions") && hostPage(t("transactions"), transactions_url),
        can("view_all_data") && hostPage(t("payouts"), payouts_url),
        membership && { href: "/organizations", label: t("organizations"), icon: Building2 },
        { href: "/account", label: t("account"), icon: UserRound },
      ]}
      bottom={
        <div className="row spread">
          <LanguagePicker />
          <SignOut />
        </div>
      }
    >
      <OpenOrganization value={open}>
        <Suspense fallback={<Skeleton />}>
          <Switch>
            <Route path="/account">
              <Account />
            </Route>
            <Route path="/organizations/new">
              <NewOrganization />
            </Route>
            {id && (
              <Route path="/organizations">
                <Organizations />
              </Route>
            )}
            {!usable && (
              <Route path="/dashboard">
                <BuyerHome shut={membership} />
              </Route>
            )}
            {!usable && <Redirect replace href="/dashboard" />}
            <Route>
              {id && (
                <InOrganization id={id}>
                  <Switch>
                    <Route path="/dashboard" component={Dashboard} />
                    <Route path="/onboarding/*">
                      <SetupRoutes />
                    </Route>
                    <Route>
                      <OrganizationRoutes />
                    </Route>
                  </Switch>
                </InOrganization>
              )}
            </Route>
          </Switch>
        </Suspense>
      </OpenOrganization>
    </SidebarShell>
  );
}
