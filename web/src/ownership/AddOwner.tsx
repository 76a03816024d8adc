import { Plus } from "lucide-react";
import { useState } from "react";
import { answersText } from "../application/answers.text";
import { partyName } from "../application/form";
import { Choices, TextInput } from "../form/controls";
import { common } from "../i18n/common.text";
import { explainReason } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import type { Wizard } from "../wizard/useWizard";
import { newId } from "./Member";
import { ownershipText } from "./ownership.text";
import { BUSINESS } from "./tree";

interface Props {
  wizard: Wizard;
  /** A company's id, or the business. */
  of: string;
}

/** No id holds a dot. */
const [PERSON, COMPANY] = ["new.person", "new.company"];

/** Who could still be added as an owner. People give their share of the business itself on their own card. */
function candidates({ wizard: { application }, of }: Props) {
  const { people, companies, holdings, answers, max_people, max_companies, max_holdings } = application;
  if (!application.can_change_people || holdings.length >= max_holdings) return [];
  const holds = (id: string) =>
    holdings.some((it) => answers[`owners.holdings.${it}.owner`] === id && answers[`owners.holdings.${it}.of`] === of);
  const takesPeople = of !== BUSINESS;
  return [
    ...(takesPeople && people.length < max_people ? [PERSON] : []),
    ...(companies.length < max_companies ? [COMPANY] : []),
    ...[...(takesPeople ? people : []), ...companies].filter((id) => id !== of && !holds(id)),
  ];
}

export function AddOwner(props: Props) {
  const [t, names] = [useText(ownershipText), useText(answersText)];
  const [open, setOpen] = useState(false);
  const { wizard, of } = props;
  if (candidates(props).length === 0) return null;
  const title = t("addOwnerOf", { name: partyName(wizard.application, of, names) });
  return (
    <div>
      <Button icon={Plus} aria-label={of === BUSINESS ? undefined : title} onClick={() => setOpen(true)}>
        {t(of === BUSINESS ? "addCompany" : "addOwner")}
      </Button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <NewOwner {...props} onClose={() => setOpen(false)} />
        </Dialog>
      )}
    </div>
  );
}

function NewOwner({ wizard, of, onClose }: Props & { onClose: () => void }) {
  const [t, names, c] = [useText(ownershipText), useText(answersText), useText(common)];
  const { application, autosave } = wizard;
  const choices = candidates({ wizard, of });
  const [who, setWho] = useState(choices[0] ?? COMPANY);
  const [name, setName] = useState("");
  const [percent, setPercent] = useState("");
  const [tried, setTried] = useState(false);
  const isNew = who === PERSON || who === COMPANY;
  const lacking = (text: string) => (tried && !text.trim() ? explainReason("required") : undefined);
  const option = (value: string) =>
    value === PERSON || value === COMPANY
      ? { value, label: t(value === PERSON ? "aPerson" : "aCompany") }
      : { value, label: partyName(application, value, names), hint: t("listed") };

  function add() {
    setTried(true);
    if (!percent.trim() || (isNew && !name.trim())) return;
    const [owner, holding] = [isNew ? newId() : who, `owners.holdings.${newId()}`];
    if (who === PERSON) autosave.set(`owners.people.${owner}.full_name`, name);
    if (who === COMPANY) autosave.set(`owners.companies.${owner}.legal_name`, name);
    for (const [field, value] of Object.entries({ owner, of, percent })) autosave.set(`${holding}.${field}`, value);
    void autosave.flush();
    onClose();
  }

  return (
    <form
      noValidate
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        add();
      }}
    >
      {(choices.length > 1 || !isNew) && (
        <Choices label={t("whoIsIt")} value={who} onChange={(it) => setWho(String(it))} options={choices.map(option)} />
      )}
      {isNew && (
        <TextInput
          label={names(who === PERSON ? "person.full_name" : "company.legal_name")}
          value={name}
          onChange={setName}
          error={lacking(name)}
        />
      )}
      <TextInput
        label={t("howMuch", { name: partyName(application, of, names) })}
        inputMode="decimal"
        value={percent}
        onChange={setPercent}
        error={lacking(percent)}
      />
      <div className="row end">
        <Button onClick={onClose}>{c("cancel")}</Button>
        <Button type="submit" variant="primary">
          {t("add")}
        </Button>
      </div>
    </form>
  );
}
