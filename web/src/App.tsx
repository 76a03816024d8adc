import { Suspense, type ComponentType, type ReactNode } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { common } from "./i18n/common.text";
import { useText } from "./i18n/translate";
import { Landing, TeamLoginLink } from "./public/Landing";
import { Go, signInAt } from "./session/Go";
import { hasOpenApplication, isStaff, ownedLive, useMe, type Me } from "./session/me";
import { SignedIn } from "./session/SignedIn";
import { SignOut } from "./session/SignOut";
import { LanguagePicker } from "./shell/LanguagePicker";
import { lazyPage } from "./shell/lazyPage";
import { PlainShell } from "./shell/PlainShell";
import { Login } from "./signin/Login";
import { NotFound } from "./blocked/Refused";
import { LinkButton } from "./ui/Button";
import { Skeleton } from "./ui/Loaded";

const blocked = () => import("./blocked/Blocked");
const Hosted = lazyPage(() => import("./hosted/Hosted"), "Hosted");
const Workspace = lazyPage(() => import("./workspace/Workspace"), "Workspace");

const PUBLIC: Record<string, ComponentType> = {
  "/": Landing,
  "/login": Login,
  "/login/sso": lazyPage(() => import("./signin/SsoReturn"), "SsoReturn"),
  "/signup": lazyPage(() => import("./public/Signup"), "Signup"),
  "/signup/thanks": lazyPage(() => import("./public/Signup"), "SignupThanks"),
  "/signup/disown/:token": lazyPage(() => import("./public/Disown"), "Disown"),
  "/start/:token": lazyPage(() => import("./hosted/Start"), "Start"),
  "/reminders/:token": lazyPage(() => import("./account/StopReminders"), "StopReminders"),
  "/goodbye": lazyPage(() => import("./account/OwnData"), "Goodbye"),
  "/register": lazyPage(() => import("./signin/Register"), "Register"),
  "/verify-email/:token": lazyPage(() => import("./signin/Register"), "ConfirmEmail"),
  "/forgot-password": lazyPage(() => import("./signin/Reset"), "ForgotPassword"),
  "/reset-password/:token": lazyPage(() => import("./signin/Reset"), "ResetPassword"),
  "/owner/:token": lazyPage(() => import("./ownership/OwnDetails"), "OwnDetails"),
  "/invite/:token": lazyPage(() => import("./signin/Invite"), "Invite"),
};

const sentTo = (route: Me["next_route"]) => (me: Me) => me.next_route === route;
const inApp = (me: Me) => me.canUseApp && !me.needsMerchantOnboarding && me.next_route !== "/profile";

/** Pages with a frame of their own, and who may stay on each. Anyone else goes to their `next_route`. */
const FLOWS: [path: string, page: ComponentType, admits: (me: Me) => boolean][] = [
  [
    "/onboarding/:step?",
    lazyPage(() => import("./wizard/Onboarding"), "Onboarding"),
    (me) => sentTo("/onboarding")(me) || (me.canUseApp && (hasOpenApplication(me) || ownedLive(me).length > 0)),
  ],
  ["/profile/:step?", lazyPage(() => import("./buyer/Profile"), "Profile"), (me) => me.canUseApp],
  ["/sell", lazyPage(() => import("./sell/Sell"), "Sell"), inApp],
  [
    "/pos/:step?",
    lazyPage(() => import("./pos/PosWizard"), "PosWizard"),
    (me) => sentTo("/pos")(me) || (inApp(me) && me.memberships.length > 0),
  ],
  ["/your-data", lazyPage(() => import("./account/OwnData"), "OwnDataPage"), () => true],
  ["/pending", lazyPage(blocked, "Pending"), sentTo("/pending")],
  ["/rejected", lazyPage(blocked, "Rejected"), sentTo("/rejected")],
  ["/suspended", lazyPage(blocked, "Suspended"), sentTo("/suspended")],
  ["/verify-email", lazyPage(blocked, "VerifyEmail"), sentTo("/verify-email")],
];

const WORKSPACE =
  /^\/(dashboard|account|organizations|merchants|members|settings|onboarding\/(kyc|company|branch|coa))(\/|$)/;
const PRIVATE = new RegExp(`${WORKSPACE.source}|^(${FLOWS.map(([path]) => `/${path.split("/")[1]}`).join("|")})(/|$)`);

export function App() {
  return (
    <Switch>
      {Object.entries(PUBLIC).map(([path, Page]) => (
        <Route key={path} path={path}>
          <PublicShell>
            <Page />
          </PublicShell>
        </Route>
      ))}
      <Route path="/hosted" nest>
        <Suspense>
          <Hosted />
        </Suspense>
      </Route>
      <Route>
        <Private />
      </Route>
    </Switch>
  );
}

function PublicShell({ children }: { children: ReactNode }) {
  const t = useText(common);
  const landing = useLocation()[0] === "/";
  const actions = (
    <>
      <LanguagePicker />
      {landing && (
        <LinkButton compact href="/login">
          {t("signIn")}
        </LinkButton>
      )}
    </>
  );
  return (
    <PlainShell actions={actions} footer={landing && <TeamLoginLink />}>
      <Suspense fallback={<Skeleton />}>{children}</Suspense>
    </PlainShell>
  );
}

function Private() {
  const [path] = useLocation();
  if (!PRIVATE.test(path))
    return (
      <PublicShell>
        <NotFound />
      </PublicShell>
    );
  return (
    <SignedIn otherwise={<Go to={signInAt("/login")} />}>
      <Routed />
    </SignedIn>
  );
}

function Routed() {
  const t = useText(common);
  const me = useMe();
  const [path] = useLocation();
  const onward = <Go to={me.next_route} />;
  if (isStaff(me) && me.canUseApp) return onward;
  if (WORKSPACE.test(path))
    return inApp(me) ? (
      <Suspense>
        <Workspace />
      </Suspense>
    ) : (
      onward
    );
  return (
    <PlainShell
      home={me.next_route}
      footer={<Link href="/your-data">{t("yourData")}</Link>}
      actions={
        <>
          <LanguagePicker />
          <SignOut />
        </>
      }
    >
      <Suspense fallback={<Skeleton />}>
        <Switch>
          {FLOWS.map(([path, Page, admits]) => (
            <Route key={path} path={path}>
              {admits(me) ? <Page /> : onward}
            </Route>
          ))}
          <Route component={NotFound} />
        </Switch>
      </Suspense>
    </PlainShell>
  );
}
