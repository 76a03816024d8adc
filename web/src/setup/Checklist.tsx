import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { api, data, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { useWorkspace } from "../workspace/useWorkspace";
import { Badge } from "../ui/Badge";
import { LinkButton } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { Completion, Marker } from "../ui/Stepper";
import { setupText } from "./setup.text";

const PAGES: Record<Schema<"SetupKey">, string> = {
  kyc: "/onboarding/kyc",
  company_profile: "/onboarding/company",
  first_branch: "/onboarding/branch",
  coa_seed: "/onboarding/coa",
};

export function Checklist() {
  const t = useText(setupText);
  const { organizationId } = useWorkspace();
  const progress = useQuery({
    queryKey: ["setup-progress", organizationId],
    // The reply may be cached for some seconds, which would hide a step just finished.
    queryFn: () => data(api.GET("/me/setup-progress", { cache: "no-store" })),
    refetchInterval: ({ state }) => (state.data?.setup_completed_at ? false : 10_000),
  });
  const { mutate: finish, isSuccess, error } = useAction(() => api.POST("/setup/complete"));
  const due = progress.data?.completion === 1 && !progress.data.setup_completed_at;
  useEffect(() => {
    if (due) finish();
  }, [due, finish]);

  if (isSuccess) return <Notice tone="good">{t("finished")}</Notice>;
  if (error) return <ErrorNotice error={error} />;
  return (
    <Loaded query={progress}>
      {({ setup_completed_at, steps }) => !setup_completed_at && <Steps steps={steps} />}
    </Loaded>
  );
}

function Steps({ steps }: { steps: Schema<"SetupStep">[] }) {
  const [t, c] = [useText(setupText), useText(common)];
  const next = steps.find((step) => step.status === "pending");
  return (
    <Card title={t("checklist")} lead={t("checklistLead")}>
      <Completion done={steps.filter((step) => step.status === "complete").length} total={steps.length} />
      <ol className="items">
        {steps.map(({ key, status }, index) => {
          const verb = t(status === "pending" ? "start" : "view");
          return (
            <li key={key}>
              <Marker state={status === "pending" ? "not_started" : status} number={index + 1} />
              <div className="grow">
                <strong>{t(key)}</strong>
                <p className="hint">{t(`${key}Lead`)}</p>
              </div>
              {status === "in_progress" && <Badge tone="info">{t("inReview")}</Badge>}
              {status === "complete" && <span className="visually-hidden">{c("step.complete")}</span>}
              <LinkButton
                compact
                variant={key === next?.key ? "primary" : undefined}
                href={PAGES[key]}
                aria-label={`${verb}: ${t(key)}`}
              >
                {verb}
              </LinkButton>
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
