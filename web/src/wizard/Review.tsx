import type { ReactNode } from "react";
import { answersText } from "../application/answers.text";
import type { Application, Question } from "../application/form";
import { StepAnswers } from "../application/StepAnswers";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { DueList } from "./DueList";
import { warningAt } from "./problems";
import { Questions } from "./StepForm";
import type { Wizard } from "./useWizard";
import { wizardText } from "./wizard.text";

export function Summary({ application }: { application: Application }) {
  const [t, names, c] = [useText(wizardText), useText(answersText), useText(common)];
  function withWarning({ path }: Question, answer: ReactNode) {
    const warning = warningAt({ application }, path);
    return (
      <>
        {answer}
        {warning && <p className="field-warning">{warning}</p>}
      </>
    );
  }
  return application.steps
    .filter(({ key }) => key !== "review")
    .map(({ key }) => (
      <section key={key} className="stack tight divided" aria-label={names(`step.${key}`)}>
        <div className="row spread">
          <h2>{names(`step.${key}`)}</h2>
          {application.fields.some((question) => question.step === key && question.editable) && (
            <LinkButton compact href={`/onboarding/${key}`} aria-label={t("editStep", { name: names(`step.${key}`) })}>
              {c("edit")}
            </LinkButton>
          )}
        </div>
        <StepAnswers form={application} step={key} decorate={withWarning} />
      </section>
    ));
}

export function Review({ wizard }: { wizard: Wizard }) {
  const t = useText(wizardText);
  const { application } = wizard;
  const due = application.requirements.currently_due.filter((path) => !path.startsWith("review."));
  return (
    <>
      {due.length > 0 && application.status !== "needs_info" && !application.upkeep && (
        <Notice tone="warn" title={t("stillDue")}>
          <DueList application={application} paths={due} />
        </Notice>
      )}
      <Summary application={application} />
      <div className="divided">
        <Questions wizard={wizard} questions={application.fields.filter((question) => question.step === "review")} />
      </div>
    </>
  );
}
