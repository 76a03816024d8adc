import { Trash2 } from "lucide-react";
import { answersText } from "../application/answers.text";
import { holdingEnds, memberOf, partyName } from "../application/form";
import { Select } from "../form/controls";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Answer } from "../wizard/Answer";
import { problemAt } from "../wizard/problems";
import { Questions } from "../wizard/StepForm";
import type { Wizard } from "../wizard/useWizard";
import { AddOwner } from "./AddOwner";
import { Findings, listed, Member, remove } from "./Member";
import { ownershipText } from "./ownership.text";
import { BUSINESS } from "./tree";

/** The companies above the business, each with the question of who owns it in turn. */
export function Companies({ wizard }: { wizard: Wizard }) {
  const [t, names] = [useText(ownershipText), useText(answersText)];
  const { application } = wizard;
  const holdings = listed(wizard, "holdings").map((id) => ({ id, ...holdingEnds(application, id) }));
  const ownersOf = (company: string) => (
    <>
      {holdings
        .filter(({ owner, of }) => owner && of === company)
        .map(({ id }) => (
          <Holding key={id} wizard={wizard} id={id} />
        ))}
      <AddOwner wizard={wizard} of={company} />
    </>
  );
  return (
    <>
      <section id="owners.holdings" tabIndex={-1} className="stack" aria-label={t("companies")}>
        <div id="owners.companies" tabIndex={-1} className="stack tight">
          <h2>{t("companies")}</h2>
          <p className="muted small">{t("companiesLead")}</p>
        </div>
        <Findings wizard={wizard} path="owners.holdings" />
        <Findings wizard={wizard} path="owners.companies" />
        {ownersOf(BUSINESS)}
      </section>
      {listed(wizard, "companies").map((id) => {
        const path = `owners.companies.${id}`;
        const ends = application.ownership.companies.some((it) => it.id === id && it.kind !== "private");
        return (
          <Member key={id} wizard={wizard} list="companies" id={id}>
            <Questions wizard={wizard} questions={application.fields.filter((it) => memberOf(it.path) === path)} />
            <div className="stack tight">
              <h3>{t("whoOwns", { name: partyName(application, id, names) })}</h3>
              {ends && <p className="muted small">{t("endsHere")}</p>}
              <Findings wizard={wizard} path={path} />
            </div>
            {ownersOf(id)}
          </Member>
        );
      })}
      {holdings
        .filter(({ owner, of }) => !owner || !of)
        .map(({ id }) => (
          <Unplaced key={id} wizard={wizard} id={id} />
        ))}
    </>
  );
}

function Holding({ wizard, id }: { wizard: Wizard; id: string }) {
  const [t, names, c] = [useText(ownershipText), useText(answersText), useText(common)];
  const { application } = wizard;
  const path = `owners.holdings.${id}`;
  const question = application.fields.find((it) => it.path === `${path}.percent`);
  const { owner, of } = holdingEnds(application, id);
  const both =
    owner && of ? { owner: partyName(application, owner, names), name: partyName(application, of, names) } : undefined;
  return (
    <div className="holding">
      {question && <Answer wizard={wizard} question={both ? { ...question, label: t("holds", both) } : question} />}
      {application.can_change_people && (
        <Button
          variant="quiet"
          icon={Trash2}
          aria-label={both ? t("removeHolding", both) : c("remove")}
          onClick={() => remove(wizard, path)}
        />
      )}
    </div>
  );
}

/** A holding that came through the API without one of its ends. */
function Unplaced({ wizard, id }: { wizard: Wizard; id: string }) {
  const [t, names] = [useText(ownershipText), useText(answersText)];
  const { application, autosave } = wizard;
  const ends = holdingEnds(application, id);
  const choices = {
    owner: [...application.people, ...application.companies],
    of: [BUSINESS, ...application.companies],
  };
  return (
    <section className="inset stack" aria-label={t("unfinished")}>
      <h2>{t("unfinished")}</h2>
      {(["owner", "of"] as const).map((end) => {
        const path = `owners.holdings.${id}.${end}`;
        return (
          <Select
            key={end}
            id={path}
            label={names(`holding.${end}`)}
            value={String(wizard.saving.unsaved[path] ?? ends[end] ?? "")}
            options={choices[end].map((value) => ({ value, label: partyName(application, value, names) }))}
            disabled={!application.fields.some((it) => it.path === path && it.editable)}
            error={problemAt(wizard, path)}
            onChange={(value) => autosave.set(path, value)}
          />
        );
      })}
      <Holding wizard={wizard} id={id} />
    </section>
  );
}
