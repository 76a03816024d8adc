import { useQuery } from "@tanstack/react-query";
import { CirclePause, CircleX, Clock, MailCheck } from "lucide-react";
import { ChangeEmail } from "../account/ChangeEmail";
import { api } from "../api/client";
import { useAction } from "../api/queries";
import { formatDate } from "../i18n/format";
import { useText } from "../i18n/translate";
import { meQuery, useMe } from "../session/me";
import { Resend } from "../signin/Resend";
import { signinText } from "../signin/signin.text";
import { Button } from "../ui/Button";
import { ErrorNotice, Notice } from "../ui/Notice";
import { NextSteps, Panel } from "../ui/Page";
import { blockedText } from "./blocked.text";
import { Support } from "./Support";

/** These pages wait for someone else, so they keep asking where the user stands. */
function useWatchedMe() {
  useQuery({ ...meQuery, refetchInterval: 10_000 });
  return useMe();
}

function Reason({ reason }: { reason?: string | null }) {
  const t = useText(blockedText);
  return (
    reason && (
      <Notice tone="neutral" title={t("reason")}>
        <p className="prose">{reason}</p>
      </Notice>
    )
  );
}

export function Pending() {
  const t = useText(blockedText);
  const wrongDomain = useWatchedMe().code === "ADMIN_EMAIL_REQUIRED";
  return (
    <Panel
      wide
      icon={Clock}
      title={t(wrongDomain ? "adminEmail" : "pending")}
      lead={t(wrongDomain ? "adminEmailLead" : "pendingLead")}
    >
      {!wrongDomain && <NextSteps steps={[t("pending1"), t("pending2"), t("pending3")]} />}
      <Support />
    </Panel>
  );
}

export function Rejected() {
  const t = useText(blockedText);
  const { application } = useMe();
  const again = useAction(() => api.POST("/application", { body: {} }));
  const action = (
    <Button busy={again.isPending} onClick={() => again.mutate()}>
      {t("applyAgain")}
    </Button>
  );
  return (
    <Panel wide icon={CircleX} tone="bad" title={t("rejected")} lead={t("rejectedLead")} actions={action}>
      <Reason reason={application?.reason} />
      <Support />
      <ErrorNotice error={again.error} />
    </Panel>
  );
}

export function Suspended() {
  const t = useText(blockedText);
  const { status, memberships, application } = useWatchedMe();
  const holds = status === "suspended" ? [] : memberships.flatMap(({ holds }) => holds);
  const suspension = holds.find(({ code }) => code === "suspended");
  const review = suspension
    ? undefined
    : holds.find(({ code, blocks }) => code === "under_review" && blocks.includes("sell"));
  const since = (suspension ?? review)?.since;
  return (
    <Panel
      wide
      icon={CirclePause}
      tone="warn"
      title={t(review ? "review" : "suspended")}
      lead={t(review ? "reviewLead" : "suspendedLead")}
    >
      {since && <p className="muted">{t("since", { date: formatDate(since) })}</p>}
      {!review && <Reason reason={suspension?.reason ?? application?.reason} />}
      <Support />
    </Panel>
  );
}

export function VerifyEmail() {
  const t = useText(signinText);
  const me = useWatchedMe();
  const email = me.pending_email ?? me.email;
  return (
    <Panel icon={MailCheck} title={t("checkMail")} lead={t("verifyLead", { email: email ?? "" })}>
      <Resend send={() => api.POST("/auth/verify-email/resend")} />
      <ChangeEmail />
    </Panel>
  );
}
