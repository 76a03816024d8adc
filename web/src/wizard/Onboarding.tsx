import { useQuery } from "@tanstack/react-query";
import { Clock } from "lucide-react";
import { useEffect } from "react";
import { useParams } from "wouter";
import { queries } from "../api/queries";
import type { Application } from "../application/form";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { meQuery } from "../session/me";
import { Loaded } from "../ui/Loaded";
import { NextSteps, Panel } from "../ui/Page";
import { NotMine } from "./NotMine";
import { Summary } from "./Review";
import { Steps } from "./Steps";
import { applicationQuery } from "./useWizard";
import { wizardText } from "./wizard.text";

export function Onboarding() {
  const { step } = useParams();
  const application = useQuery({
    ...applicationQuery,
    refetchInterval: ({ state }) => !state.data?.editable && 10_000,
  });
  const status = application.data?.status;
  // A decision changes where this user belongs.
  useEffect(() => void queries.invalidateQueries(meQuery), [status]);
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
