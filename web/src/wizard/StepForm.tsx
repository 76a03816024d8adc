import { Globe } from "lucide-react";
import { lazy, Suspense } from "react";
import { answersText } from "../application/answers.text";
import { memberOf, personOf, type Question, type StepKey } from "../application/form";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Empty, Skeleton } from "../ui/Loaded";
import { Answer } from "./Answer";
import type { Wizard } from "./useWizard";
import { wizardText } from "./wizard.text";

const OwnersStep = lazy(async () => ({ default: (await import("../ownership/OwnersStep")).OwnersStep }));

/** Short answers that share a line with their neighbour. */
const SHORT =
  /\.(country|type|city|region|postal_code|birth_date|nationality|title|ownership_percent|id_type|id_number|monthly_volume|average_ticket|routing_number|account_number|bank_code)$/;

export function Questions({ wizard, questions }: { wizard: Wizard; questions: Question[] }) {
  const t = useText(answersText);
  const firstOfAddress = questions.find(({ path }) => path.includes(".address."));
  // Or they would read as part of the address.
  const firstOwn = firstOfAddress && questions.find((question) => question.own);
  return (
    <div className="questions">
      {questions.map((question) => [
        question === firstOfAddress && (
          <h2 key="address">{t(personOf(question.path) ? "person.address" : "business.address")}</h2>
        ),
        question === firstOwn && <h2 key="own">{t("business.custom")}</h2>,
        <div key={question.path} className={SHORT.test(question.path) ? "short" : undefined}>
          <Answer wizard={wizard} question={question} />
        </div>,
      ])}
    </div>
  );
}

export function StepForm({ wizard, step }: { wizard: Wizard; step: StepKey }) {
  const [t, names] = [useText(wizardText), useText(answersText)];
  const questions = wizard.application.fields.filter((question) => question.step === step && !memberOf(question.path));
  if (questions.length === 0 && step !== "owners") {
    const action = <LinkButton href="/onboarding/business">{names("step.business")}</LinkButton>;
    return (
      <Empty icon={Globe} title={t("countryFirst")} action={action}>
        {t("countryFirstBody")}
      </Empty>
    );
  }
  return (
    <Suspense fallback={<Skeleton />}>
      {step === "owners" && <OwnersStep wizard={wizard} />}
      <Questions wizard={wizard} questions={questions} />
    </Suspense>
  );
}
