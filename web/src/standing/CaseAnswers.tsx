import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, data } from "../api/client";
import { orMissing } from "../api/queries";
import { useText } from "../i18n/translate";
import { Card } from "../ui/Page";
import { Summary } from "../wizard/Review";
import { useWorkspace } from "../workspace/useWorkspace";
import { standingText } from "./standing.text";

/** The answers of the organization's case, for its owners and managers. */
export function CaseAnswers() {
  const t = useText(standingText);
  const { organization, can } = useWorkspace();
  const [open, setOpen] = useState(false);
  const application = useQuery({
    queryKey: ["case-answers", organization.id],
    queryFn: () => data(api.GET("/application")).catch(orMissing),
    enabled: organization.role !== null && organization.application_id !== null && can("view_all_data"),
  }).data;
  if (application?.id !== organization.application_id || Object.keys(application.answers).length === 0) return null;
  return (
    <Card title={t("answers")} lead={t("answersLead")}>
      <details className="inset" onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary className="label">{t("showAnswers")}</summary>
        <div className="stack">{open && <Summary application={{ ...application, editable: false }} />}</div>
      </details>
    </Card>
  );
}
