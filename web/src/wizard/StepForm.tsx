import { Globe, Plus, Trash2, Users } from "lucide-react";
import { useEffect, useState } from "react";
import { answersText } from "../application/answers.text";
import { personName, personOf, type Question, type StepKey } from "../application/form";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button, LinkButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Empty } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { Answer } from "./Answer";
import { problemAt } from "./problems";
import type { Wizard } from "./useWizard";
import { wizardText } from "./wizard.text";

/** Short answers that share a line with their neighbour. */
const SHORT =
  /\.(country|type|city|region|postal_code|birth_date|nationality|title|ownership_percent|id_type|id_number|monthly_volume|average_ticket|routing_number|account_number|bank_code)$/;

export function Questions({ wizard, questions }: { wizard: Wizard; questions: Question[] }) {
  const t = useText(answersText);
  const firstOfAddress = questions.find(({ path }) => path.includes(".address."));
  return (
    <div className="questions">
      {questions.map((question) => [
        question === firstOfAddress && (
          <h2 key="address">{t(personOf(question.path) ? "person.address" : "business.address")}</h2>
        ),
        <div key={question.path} className={SHORT.test(question.path) ? "short" : undefined}>
          <Answer wizard={wizard} question={question} />
        </div>,
      ])}
    </div>
  );
}

export function StepForm({ wizard, step }: { wizard: Wizard; step: StepKey }) {
  const [t, names] = [useText(wizardText), useText(answersText)];
  const questions = wizard.application.fields.filter((question) => question.step === step && !personOf(question.path));
  if (questions.length === 0 && step !== "owners") {
    const action = <LinkButton href="/onboarding/business">{names("step.business")}</LinkButton>;
    return (
      <Empty icon={Globe} title={t("countryFirst")} action={action}>
        {t("countryFirstBody")}
      </Empty>
    );
  }
  return (
    <>
      {step === "owners" && <People wizard={wizard} />}
      <Questions wizard={wizard} questions={questions} />
    </>
  );
}

function People({ wizard }: { wizard: Wizard }) {
  const [t, names, c] = [useText(wizardText), useText(answersText), useText(common)];
  const { application, autosave, saving } = wizard;
  const [removing, setRemoving] = useState<string>();
  const changeable = application.can_change_people;
  const problem = problemAt(wizard, "owners.people");
  const people = application.people.filter((id) => saving.unsaved[`owners.people.${id}`] !== null);
  const adding = Object.entries(saving.unsaved).some(([path, value]) => /^owners\.people\.[^.]+$/.test(path) && value);

  const [added, setAdded] = useState<string>();
  const arrived = people.find((id) => id === added);
  useEffect(() => document.getElementById(`owners.people.${arrived}.full_name`)?.focus(), [arrived]);

  function add() {
    const id = crypto.randomUUID().slice(0, 8);
    autosave.set(`owners.people.${id}`, {});
    setAdded(id);
    void autosave.flush();
  }

  function remove() {
    autosave.set(`owners.people.${removing}`, null);
    setRemoving(undefined);
    void autosave.flush();
  }

  const addButton = changeable && people.length < application.max_people && (
    <Button id="owners.people" icon={Plus} busy={adding} onClick={add}>
      {t("addPerson")}
    </Button>
  );
  return (
    <>
      {people.map((id) => {
        const name = personName(application, id, names);
        return (
          <section key={id} className="inset stack" aria-label={name}>
            <div className="row spread">
              <h2 className="grow">
                <bdi>{name}</bdi>
              </h2>
              {changeable && (
                <Button
                  compact
                  variant="quiet"
                  icon={Trash2}
                  aria-label={c("removeItem", { name })}
                  onClick={() => setRemoving(id)}
                >
                  {c("remove")}
                </Button>
              )}
            </div>
            <Questions wizard={wizard} questions={application.fields.filter(({ path }) => personOf(path) === id)} />
          </section>
        );
      })}
      {removing && (
        <Dialog
          title={c("removeItem", { name: personName(application, removing, names) })}
          lead={t("removePerson")}
          onClose={() => setRemoving(undefined)}
        >
          <div className="row end">
            <Button onClick={() => setRemoving(undefined)}>{c("cancel")}</Button>
            <Button variant="danger" onClick={remove}>
              {c("remove")}
            </Button>
          </div>
        </Dialog>
      )}
      {problem && <Notice tone="warn">{problem}</Notice>}
      {people.length === 0 ? (
        <div className="inset">
          <Empty icon={Users} title={t("noPeople")} action={addButton}>
            {t("noPeopleBody")}
          </Empty>
        </div>
      ) : (
        addButton && <div>{addButton}</div>
      )}
    </>
  );
}
