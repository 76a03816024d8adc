import { Redirect, Route, Switch } from "wouter";
import { Forbidden, NotFound } from "../blocked/Refused";
import { useWorkspace } from "../workspace/useWorkspace";
import { Accounts } from "./Accounts";
import { CompanyProfile } from "./CompanyProfile";
import { Kyc } from "./Kyc";

export function SetupRoutes() {
  const { role, headquarter_id } = useWorkspace().organization;
  if (role !== "owner") return <Forbidden />;
  return (
    <Switch>
      <Route path="/onboarding/kyc" component={Kyc} />
      <Route path="/onboarding/company" component={CompanyProfile} />
      <Route path="/onboarding/coa" component={Accounts} />
      <Route path="/onboarding/branch">
        <Redirect replace href={`/merchants/${headquarter_id}`} />
      </Route>
      <Route component={NotFound} />
    </Switch>
  );
}
