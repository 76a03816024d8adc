import { useState } from "react";
import { useText } from "../i18n/translate";
import { Card } from "../ui/Page";
import { ReportChange, UpkeepNotice, useOwnCase } from "../upkeep/OwnCase";
import { Summary } from "../wizard/Review";
import { standingText } from "./standing.text";

/** The answers of the organization's case, for its owners and managers. */
export function CaseAnswers() {
  const t = useText(standingText);
  const [open, setOpen] = useState(false);
  const application = useOwnCase();
  if (!application || Object.keys(application.answers).length === 0) return null;
  return (
    <Card title={t("answers")} lead={t("answersLead")}>
      <details className="inset" onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary className="label">{t("showAnswers")}</summary>
        <div className="stack">{open && <Summary application={{ ...application, editable: false }} />}</div>
      </details>
      <UpkeepNotice />
      <ReportChange application={application} />
    </Card>
  );
}
