import { lazy, Suspense, useEffect, useState } from "react";
import { Redirect, useSearchParams } from "wouter";
import { ApiError, hasCode } from "../api/ApiError";
import { useAction } from "../api/queries";
import { answersText } from "../application/answers.text";
import type { Application } from "../application/form";
import { common } from "../i18n/common.text";
import { explainReason } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Button, LinkButton } from "../ui/Button";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Title } from "../ui/Page";
import { INVALID, reveal } from "../ui/reveal";
import { Stepper } from "../ui/Stepper";
import { NotMine } from "./NotMine";
import { DueList, linkTo } from "./DueList";
import { SaveState, SaveTrouble } from "./SaveState";
import { StepForm } from "./StepForm";
import { submitApplication, useAutosave } from "./useWizard";
import { wizardText } from "./wizard.text";

const Review = lazy(async () => ({ default: (await import("./Review")).Review }));
const Outstanding = lazy(async () => ({ default: (await import("../upkeep/Outstanding")).Outstanding }));

/** What staff asked for comes first; otherwise the first step that is not finished. */
function startingPoint({ status, requirements, steps, upkeep }: Application) {
  const asked = status === "needs_info" || upkeep ? requirements.errors[0]?.field : undefined;
  return asked ? linkTo(asked) : `/onboarding/${steps.find((step) => step.status !== "complete")?.key ?? "review"}`;
}

/** Why a submission was refused, while that still holds. */
function Incomplete({ application, error }: { application: Application; error: unknown }) {
  const t = useText(wizardText);
  if (error instanceof ApiError && error.fields["review.attested"]?.includes("nothing_changed"))
    return <Notice tone="bad">{explainReason("nothing_changed")}</Notice>;
  return !application.can_submit && <Notice tone="bad">{t("incomplete")}</Notice>;
}

export function Steps({ application, step }: { application: Application; step?: string }) {
  const [t, names, c] = [useText(wizardText), useText(answersText), useText(common)];
  const field = useSearchParams()[0].get("field");
  const [tried, setTried] = useState(false);
  const wizard = { application, insist: tried || field !== null, ...useAutosave() };
  const submit = useAction(() => submitApplication(wizard).finally(() => setTried(true)));
  useEffect(() => {
    if (field) reveal(document.getElementById(field));
  }, [field]);
  useEffect(() => {
    if (hasCode(submit.error, "VALIDATION")) reveal(document.querySelector<HTMLElement>(`.due-list a, ${INVALID}`));
  }, [submit.error]);

  const { steps, requirements } = application;
  const index = steps.findIndex(({ key }) => key === step);
  const [previous, current, next] = [steps[index - 1]?.key, steps[index]?.key, steps[index + 1]?.key];
  if (!current) return <Redirect replace href={startingPoint(application)} />;

  const asked = requirements.currently_due.filter(
    (path) => !path.startsWith("review.") || requirements.errors.some((error) => error.field === path),
  );
  const isAsked = application.status === "needs_info" || Boolean(application.upkeep);
  const flagged = (key: string) => isAsked && asked.some((path) => path.startsWith(key));
  return (
    <div className="stepped">
      <Stepper
        steps={steps.map(({ key, status }) => ({
          href: `/onboarding/${key}`,
          label: names(`step.${key}`),
          state: flagged(key) ? "attention" : status,
          current: key === current,
        }))}
      />
      <div className="stack">
        {application.status === "needs_info" && (
          <Notice tone={asked.length > 0 ? "warn" : "good"} title={t(asked.length > 0 ? "needsInfo" : "readyAgain")}>
            {asked.length > 0 && (
              <div className="stack tight">
                <p>{t("needsInfoBody")}</p>
                <DueList application={application} paths={asked} />
              </div>
            )}
          </Notice>
        )}

        <Suspense>{application.upkeep && <Outstanding application={application} />}</Suspense>
        {application.can_disown && <NotMine />}

        <div className="card stack">
          <div className="stack tight">
            <span className="hint">{c("stepOf", { step: index + 1, total: steps.length })}</span>
            <Title key={current}>{t(`title.${current}`)}</Title>
            <p className="muted">{t(`lead.${current}`)}</p>
          </div>
          {current === "review" ? (
            <Suspense>
              <Review wizard={wizard} />
            </Suspense>
          ) : (
            <StepForm key={current} wizard={wizard} step={current} />
          )}
          {!next &&
            submit.error &&
            (hasCode(submit.error, "VALIDATION") ? (
              <Incomplete application={application} error={submit.error} />
            ) : (
              <ErrorNotice error={submit.error} />
            ))}
          <div className="stack step-footer">
            <SaveTrouble wizard={wizard} />
            <div className="row spread">
              {previous ? <LinkButton href={`/onboarding/${previous}`}>{c("back")}</LinkButton> : <span />}
              <SaveState status={wizard.saving.status} />
              {next ? (
                <LinkButton variant="primary" href={`/onboarding/${next}`}>
                  {c("continue")}
                </LinkButton>
              ) : (
                <Button variant="primary" busy={submit.isPending} onClick={() => submit.mutate()}>
                  {t("submit")}
                </Button>
              )}
            </div>
          </div>
        </div>
      </div>
    </div>
  );
}
