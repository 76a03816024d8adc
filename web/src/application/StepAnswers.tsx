import { lazy, Suspense, type ReactNode } from "react";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Facts, type Fact } from "../ui/Facts";
import { Skeleton } from "../ui/Loaded";
import { answersText } from "./answers.text";
import { answerText, labelOf, memberOf, type Filled, type Question, type StepKey } from "./form";
import { useMerchantCategories } from "./reference";

const OwnersAnswers = lazy(async () => ({ default: (await import("../ownership/OwnersAnswers")).OwnersAnswers }));

interface Props {
  form: Filled;
  step: StepKey;
  /** Lets the console put its own controls around an answer. */
  decorate?: (question: Question, answer: ReactNode) => ReactNode;
}

/** One step's answers, read-only. Optional questions left blank are left out. */
export function StepAnswers({ form, step, decorate = (_, answer) => answer }: Props) {
  const t = useText(answersText);
  const categories = useMerchantCategories();
  const questions = form.fields.filter((question) => question.step === step);

  function fact(question: Question): Fact | false {
    const text = answerText(form, question, t);
    const label = labelOf(question, t);
    if (!text) return question.required && [label, <Badge tone="warn">{t("missing")}</Badge>];
    const category = question.kind === "mcc" ? categories.find(({ value }) => value === text) : undefined;
    return [label, decorate(question, <bdi className="prose">{category?.label ?? text}</bdi>)];
  }

  const factsOf = (member?: string) => questions.filter(({ path }) => memberOf(path) === member).map(fact);
  return (
    <>
      {step === "owners" && (
        <Suspense fallback={<Skeleton />}>
          <OwnersAnswers form={form} answersOf={(member) => <Facts facts={factsOf(member)} />} />
        </Suspense>
      )}
      {factsOf().some(Boolean) && <Facts facts={factsOf()} />}
    </>
  );
}
