import {
  Archive,
  BellRing,
  Building2,
  ChartBarBig,
  ChartLine,
  ClipboardList,
  Inbox,
  KeyRound,
  ListChecks,
  MessageCircleQuestion,
  ShieldCheck,
  Scale,
  Tags,
  UserRound,
  Users as UsersIcon,
  Webhook,
} from "lucide-react";
import { Suspense, useState, type ComponentType } from "react";
import { Redirect, Route, Switch } from "wouter";
import { Go, signInAt } from "../session/Go";
import { isStaff, useMe, useSession } from "../session/me";
import { SignedIn } from "../session/SignedIn";
import { SignOut } from "../session/SignOut";
import { lazyPage } from "../shell/lazyPage";
import { PlainShell } from "../shell/PlainShell";
import { SidebarShell } from "../shell/SidebarShell";
import { Forbidden, NotFound } from "../blocked/Refused";
import { Dialog } from "../ui/Dialog";
import { Skeleton } from "../ui/Loaded";
import { CasePage } from "./case/CasePage";
import { useKeys } from "./desk/keys";
import { useWorkCount, Work } from "./desk/Work";
import { ApiKeys } from "./host/ApiKeys";
import { Deliveries } from "./host/Deliveries";
import { Webhooks } from "./host/Webhooks";
import { AdminOnboarding } from "./organizations/AdminOnboarding";
import { OrganizationPages, Organizations } from "./organizations/Organizations";
import { Pipeline } from "./queue/Pipeline";
import { Queue } from "./queue/Queue";
import { WORK } from "./queue/view";
import { Lists } from "./screening/Lists";
import { Enrol, Security } from "./Security";
import { CodeForm } from "./TeamLogin";
import { Alerts } from "./oversight/Alerts";
import { UserPage } from "./users/UserPage";
import { StaffInvites, UserApprovals, Users } from "./users/Users";

const PAGES: Record<string, ComponentType> = {
  [WORK]: Work,
  "/team/merchants": Queue,
  "/team/merchants/:id/:section?": CasePage,
  "/team/pipeline": Pipeline,
  "/team/charts": lazyPage(() => import("./desk/Charts"), "Charts"),
  "/team/alerts": Alerts,
  "/team/lists": Lists,
  "/team/organizations": Organizations,
  "/team/organizations/new": AdminOnboarding,
  "/team/security": Security,
};

const ADMIN_PAGES: Record<string, ComponentType> = {
  "/team/presets": lazyPage(() => import("./desk/PresetsPage"), "PresetsPage"),
  "/team/rules": lazyPage(() => import("./policy/Rules"), "Rules"),
  "/team/retention": lazyPage(() => import("./retention/DueCases"), "DueCases"),
  "/team/users": Users,
  "/team/users/approvals": UserApprovals,
  "/team/users/invites": StaffInvites,
  "/team/users/:id": UserPage,
  "/team/checks": lazyPage(() => import("./checks/CheckSettings"), "CheckSettings"),
  "/team/questions": lazyPage(() => import("./questions/OwnQuestions"), "OwnQuestions"),
  "/team/webhooks": Webhooks,
  "/team/webhooks/:id": Deliveries,
  "/team/api-keys": ApiKeys,
};

export function Console() {
  return (
    <SignedIn otherwise={<Go to={signInAt("/team-login")} />}>
      <Admitted />
    </SignedIn>
  );
}

function Admitted() {
  const me = useMe();
  const { status, elevated } = useSession();
  // When the day's code runs out under an open page, it is asked for on top of that page.
  const [entered, setEntered] = useState(elevated);
  if (elevated && !entered) setEntered(true);

  if (isStaff(me) && !me.canUseApp) return <Go to={me.next_route} />;
  if (!isStaff(me) || me.next_route === "/team/security") {
    return (
      <PlainShell home="/team-login" actions={<SignOut to="/team-login" />}>
        {isStaff(me) ? <Enrol /> : <Forbidden />}
      </PlainShell>
    );
  }
  if (!entered) return <Go to={signInAt("/team-login")} />;
  return (
    <>
      <Pages admin={me.role === "platform_admin"} email={me.email} />
      {!elevated && status === "signed_in" && (
        <Dialog title="Two-step check" lead="Enter a new code from your authenticator app to carry on.">
          <CodeForm />
        </Dialog>
      )}
    </>
  );
}

function Pages({ admin, email }: { admin: boolean; email: string | null }) {
  const waiting = useWorkCount();
  useKeys();
  return (
    <SidebarShell
      roomy
      home={WORK}
      items={[
        { href: WORK, label: "Work", icon: ClipboardList, count: waiting },
        { href: "/team/merchants", label: "Merchants", icon: Inbox },
        { href: "/team/pipeline", label: "Pipeline", icon: ChartBarBig },
        { href: "/team/charts", label: "Charts", icon: ChartLine },
        { href: "/team/alerts", label: "Alerts", icon: BellRing },
        { href: "/team/organizations", label: "Organizations", icon: Building2 },
        { href: "/team/lists", label: "Screening lists", icon: ListChecks },
        admin && { href: "/team/rules", label: "Rules", icon: Scale },
        admin && { href: "/team/presets", label: "Tiers and reasons", icon: Tags },
        admin && { href: "/team/retention", label: "Retention", icon: Archive },
        admin && { href: "/team/users", label: "Users", icon: UsersIcon },
        admin && { href: "/team/checks", label: "Checks", icon: ShieldCheck },
        admin && { href: "/team/questions", label: "Questions", icon: MessageCircleQuestion },
        admin && { href: "/team/webhooks", label: "Webhooks", icon: Webhook },
        admin && { href: "/team/api-keys", label: "API keys", icon: KeyRound },
        { href: "/team/security", label: "Your account", icon: UserRound },
      ]}
      bottom={
        <>
          <p className="hint centered">{email}</p>
          <SignOut to="/team-login" />
        </>
      }
    >
      <Suspense fallback={<Skeleton />}>
        <Switch>
          {Object.entries(PAGES).map(([path, Page]) => (
            <Route key={path} path={path} component={Page} />
          ))}
          {Object.entries(ADMIN_PAGES).map(([path, Page]) => (
            <Route key={path} path={path} component={admin ? Page : Forbidden} />
          ))}
          <Route path="/team/organizations/:organization" nest component={OrganizationPages} />
          <Route path="/team">
            <Redirect replace href={WORK} />
          </Route>
          <Route component={NotFound} />
        </Switch>
      </Suspense>
    </SidebarShell>
  );
}
