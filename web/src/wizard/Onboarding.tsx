import { useQuery } from "@tanstack/react-query";
import { Clock } from "lucide-react";
import { useEffect, useLayoutEffect } from "react";
import { useParams } from "wouter";
import { queries } from "../api/queries";
import type { Application } from "../application/form";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Go } from "../session/Go";
import { meQuery, ownedLive, useMe } from "../session/me";
import { rememberedOrganization } from "../session/organization";
import { actFor } from "../session/session";
import { Loaded, Skeleton } from "../ui/Loaded";
import { NextSteps, Panel } from "../ui/Page";
import { ExpectedWait } from "./ExpectedWait";
import { NotMine } from "./NotMine";
import { Summary } from "./Review";
import { Steps } from "./Steps";
import { applicationQuery } from "./useWizard";
import { wizardText } from "./wizard.text";

export function Onboarding() {
  const { step } = useParams();
  const me = useMe();
  const live = ownedLive(me).find(({ organization_id }) => organization_id === rememberedOrganization());
  // A layout effect runs before the query, which a mail's link reaches with no dashboard before it.
  useLayoutEffect(() => void (live && actFor(live.organization_id)), [live]);
  const application = useQuery({
    ...applicationQuery,
    refetchOnMount: "always",
    refetchInterval: ({ state }) => !state.data?.editable && 10_000,
  });
  const status = application.data?.status;
  // A decision changes where this user belongs.
  useEffect(() => void queries.invalidateQueries(meQuery), [status]);
  // What is held may be from before a request, or another business's.
  if (application.data?.upkeep && !application.isFetchedAfterMount) return <Skeleton />;
  // A live business with nothing to answer is shown on its dashboard where things stand.
  if (application.data?.upkeep && !application.data.editable && me.next_route !== "/onboarding")
    return <Go to={me.next_route} />;
  return (
    <Loaded query={application}>
      {(application) =>
        application.editable ? <Steps application={application} step={step} /> : <Submitted application={application} />
      }
    </Loaded>
  );
}

function Submitted({ application }: { application: Application }) {
  const [t, c] = [useText(wizardText), useText(common)];
  return (
    <Panel wide icon={Clock} title={t("submitted")} lead={t("submittedBody")}>
      <ExpectedWait />
      <NextSteps steps={[t("next1"), t("next2"), t("next3")]} />
      {Object.keys(application.answers).length > 0 && (
        <details className="inset">
          <summary className="label">{t("yourAnswers")}</summary>
          <div className="stack">
            <Summary application={application} />
          </div>
        </details>
      )}
      <p className="hint">{c("reference", { id: application.id })}</p>
      {application.can_disown && <NotMine />}
    </Panel>
  );
}
