import { useQuery } from "@tanstack/react-query";
import { useLocation } from "wouter";
import { api, data } from "../api/client";
import { orMissing, useAction } from "../api/queries";
import type { Application } from "../application/form";
import { Confirm } from "../form/FormDialog";
import { useText } from "../i18n/translate";
import { Button, LinkButton } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { useWorkspace } from "../workspace/useWorkspace";
import { Outstanding } from "./Outstanding";
import { upkeepText } from "./upkeep.text";

/** The case of the organization that is open, for its owners and managers. */
export function useOwnCase() {
  const { organization, can } = useWorkspace();
  const application = useQuery({
    queryKey: ["case-answers", organization.id],
    queryFn: () => data(api.GET("/application")).catch(orMissing),
    enabled: organization.role !== null && organization.application_id !== null && can("view_all_data"),
    staleTime: 0,
  }).data;
  return application?.id === organization.application_id ? application : undefined;
}

export function UpkeepNotice() {
  const t = useText(upkeepText);
  const application = useOwnCase();
  if (!application) return null;
  const discard = application.upkeep?.can_discard_change && (
    <Confirm
      label={t("discard")}
      button={{ compact: true }}
      lead={t("discardLead")}
      danger
      send={() => data(api.DELETE("/application/changes"))}
    />
  );
  const open = application.editable && (
    <LinkButton compact variant="primary" href="/onboarding">
      {t("open")}
    </LinkButton>
  );
  return (
    <Outstanding application={application}>
      {(open || discard) && (
        <>
          {open}
          {discard}
        </>
      )}
    </Outstanding>
  );
}

export function ReportChange({ application }: { application: Application }) {
  const t = useText(upkeepText);
  const [, navigate] = useLocation();
  const start = useAction(() => data(api.POST("/application/changes")));
  if (!application.upkeep?.can_start_change && !start.isPending) return null;
  const open = () =>
    start.mutateAsync().then(
      () => navigate("/onboarding/business"),
      () => {},
    );
  return (
    <>
      <div className="row">
        <Button busy={start.isPending} onClick={open}>
          {t("report")}
        </Button>
      </div>
      <ErrorNotice error={start.error} />
    </>
  );
}
