import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import type { Schema } from "../api/client";
import { Members } from "../team/Members";
import { ImportMerchants } from "../merchant/ImportMerchants";
import { Launchpad } from "../merchant/Launchpad";
import { MerchantPage, NewMerchant } from "../merchant/MerchantPage";
import { Settings } from "../organization/Settings";
import { Forbidden, NotFound } from "../blocked/Refused";
import { useWorkspace } from "./useWorkspace";

function Needs({ permission, children }: { permission: Schema<"Permission">; children: ReactNode }) {
  return useWorkspace().can(permission) ? children : <Forbidden />;
}

/** An organization's pages, which its members and the platform's staff share. */
export function OrganizationRoutes() {
  return (
    <Switch>
      <Route path="/merchants" component={Launchpad} />
      <Route path="/merchants/new">
        <Needs permission="manage_organization">
          <NewMerchant />
        </Needs>
      </Route>
      <Route path="/merchants/import">
        <Needs permission="manage_organization">
          <ImportMerchants />
        </Needs>
      </Route>
      <Route path="/merchants/:id/:section?" component={MerchantPage} />
      <Route path="/members">
        <Needs permission="view_all_data">
          <Members />
        </Needs>
      </Route>
      <Route path="/settings/:section?" component={Settings} />
      <Route component={NotFound} />
    </Switch>
  );
}
