import { useMutation, useQuery } from "@tanstack/react-query";
import { Ban, CircleCheck, Clock, Lock } from "lucide-react";
import { lazy, Suspense, useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { useRoute } from "wouter";
import { api, data, type Data } from "../api/client";
import { refresh } from "../api/queries";
import type { Application } from "../application/form";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { actThroughLink } from "../session/link";
import { finishWork } from "../session/session";
import { LanguagePicker } from "../shell/LanguagePicker";
import { PlainShell } from "../shell/PlainShell";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Steps } from "../wizard/Steps";
import { applicationQuery } from "../wizard/useWizard";
import { Ended, siteOf } from "./Ended";
import { hostedText } from "./hosted.text";
import { keptVisit } from "./visit";

const CodeDialog = lazy(() => import("./CodeDialog").then(({ CodeDialog }) => ({ default: CodeDialog })));

/** The wizard for someone who came by the host's link, and so has no account to show. */
export function Hosted() {
  const [t, c] = [useText(hostedText), useText(common)];
  const [visit] = useState(keptVisit);
  const [hasEnded, setHasEnded] = useState(!visit);
  const [asking, setAsking] = useState<{ resolve: (isProved: boolean) => void }>();
  useLayoutEffect(() => {
    const askForCode = () => new Promise<boolean>((resolve) => setAsking({ resolve }));
    actThroughLink(visit && { token: visit.token, askForCode, onEnded: () => setHasEnded(true) });
    return () => actThroughLink(undefined);
  }, [visit]);
  const session = useQuery({
    queryKey: ["hosted"],
    queryFn: () => data(api.GET("/hosted/session")),
    enabled: !hasEnded,
  });

  const { returnUrl, refreshUrl } = visit ?? {};
  const leave = useMutation({
    async mutationFn(url: string) {
      // With answers unsaved the browser asks first, and whoever then stays still needs the session.
      if (await finishWork()) await api.DELETE("/hosted/session").catch(() => {});
      location.assign(url);
      addEventListener("pageshow", () => location.reload());
    },
  });
  const back = (label: string, variant?: "primary") =>
    returnUrl && (
      <Button compact={!variant} variant={variant} busy={leave.isPending} onClick={() => leave.mutate(returnUrl)}>
        {label}
      </Button>
    );
  const askForCode = (
    <Button variant="primary" onClick={() => setAsking({ resolve: () => {} })}>
      {t("getCode")}
    </Button>
  );
  const wayOn = refreshUrl ?? returnUrl;
  return (
    <PlainShell
      actions={
        <>
          <LanguagePicker />
          {session.data && back(t("leave"))}
        </>
      }
    >
      {hasEnded && !session.data ? (
        <Ended {...visit} />
      ) : (
        <Loaded query={session}>
          {(session) =>
            session.is_shut_out ? (
              <Panel icon={Lock} title={t("shutOut")} lead={t("shutOutLead")} actions={askForCode} />
            ) : (
              <Case
                session={session}
                askForCode={askForCode}
                back={returnUrl && back(t("returnTo", { site: siteOf(returnUrl) }), "primary")}
                onSubmitted={() => returnUrl && leave.mutate(returnUrl)}
              />
            )
          }
        </Loaded>
      )}
      {hasEnded && session.data && !leave.isSuccess && (
        <Dialog title={t("timedOut")} lead={t(refreshUrl ? "timedOutLead" : "endedLead")}>
          {wayOn && (
            <a className="button primary" href={wayOn}>
              {c("continue")}
            </a>
          )}
        </Dialog>
      )}
      {asking && !hasEnded && (
        <Suspense>
          <CodeDialog
            mailbox={session.data?.mailbox}
            onDone={(isProved) => {
              setAsking(undefined);
              asking.resolve(isProved);
              void refresh();
            }}
          />
        </Suspense>
      )}
    </PlainShell>
  );
}

interface CaseProps {
  session: Data<"/hosted/session">;
  askForCode: ReactNode;
  back: ReactNode;
  onSubmitted: () => void;
}

function Case({ session, askForCode, back, onSubmitted }: CaseProps) {
  const t = useText(hostedText);
  const step = useRoute("/onboarding/:step")[1]?.step;
  const application = useQuery({
    ...applicationQuery,
    refetchInterval: ({ state }) => !state.data?.editable && 10_000,
  });
  const isEditable = application.data?.editable;
  const wasEditable = useRef(false);
  useEffect(() => {
    if (wasEditable.current && !isEditable) onSubmitted();
    wasEditable.current = Boolean(isEditable);
  }, [isEditable, onSubmitted]);
  return (
    <Loaded query={application}>
      {(application) =>
        application.editable ? (
          <div className="stack">
            {session.is_payout_account_withheld && (step === "bank" || step === "review") && (
              <Notice title={t("withheld")}>
                <div className="row spread">
                  {t("withheldLead")}
                  {askForCode}
                </div>
              </Notice>
            )}
            <Steps application={application} step={step} />
          </div>
        ) : (
          <Outcome application={application} back={back} />
        )
      }
    </Loaded>
  );
}

function Outcome({ application: { status, id, upkeep }, back }: { application: Application; back: ReactNode }) {
  const [t, c] = [useText(hostedText), useText(common)];
  const isDecided = status === "rejected" || status === "suspended" || (status === "approved" && !upkeep?.submitted_at);
  const outcome = isDecided ? status : "inReview";
  const isStopped = outcome === "rejected" || outcome === "suspended";
  return (
    <Panel
      icon={isStopped ? Ban : outcome === "approved" ? CircleCheck : Clock}
      tone={isStopped ? "bad" : outcome === "approved" ? "good" : "info"}
      title={t(outcome)}
      lead={t(isStopped ? "stoppedLead" : `${outcome}Lead`)}
      actions={back}
    >
      <p className="hint">{c("reference", { id })}</p>
    </Panel>
  );
}
