import { Mail, Plus, Users } from "lucide-react";
import { useEffect, useState } from "react";
import { api } from "../api/client";
import { answersText } from "../application/answers.text";
import { partyName, personOf } from "../application/form";
import { TextField } from "../form/fields";
import { Confirm, FormDialog } from "../form/FormDialog";
import { useLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Loaded";
import { Questions } from "../wizard/StepForm";
import type { Wizard } from "../wizard/useWizard";
import { Findings, listed, Member, newId } from "./Member";
import { ownershipText } from "./ownership.text";
import { LinkState, Verdict } from "./Verdict";

/** These come first, as they decide whether the rest is asked. */
const OF_EVERYONE = /\.(full_name|title|ownership_percent|is_control_person)$/;

export function People({ wizard }: { wizard: Wizard }) {
  const t = useText(ownershipText);
  const { application, autosave, saving } = wizard;
  const people = listed(wizard, "people");
  const adding = Object.entries(saving.unsaved).some(([path, value]) => /^owners\.people\.[^.]+$/.test(path) && value);

  const [added, setAdded] = useState<string>();
  const arrived = people.find((id) => id === added);
  useEffect(() => document.getElementById(`owners.people.${arrived}.full_name`)?.focus(), [arrived]);

  function add() {
    const id = newId();
    autosave.set(`owners.people.${id}`, {});
    setAdded(id);
    void autosave.flush();
  }

  const addButton = application.can_change_people && people.length < application.max_people && (
    <Button id="owners.people" icon={Plus} busy={adding} onClick={add}>
      {t("addPerson")}
    </Button>
  );
  return (
    <>
      {people.map((id) => (
        <Person key={id} wizard={wizard} id={id} />
      ))}
      <Findings wizard={wizard} path="owners.people" />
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

function Person({ wizard, id }: { wizard: Wizard; id: string }) {
  const t = useText(ownershipText);
  const { application } = wizard;
  const questions = application.fields.filter(({ path }) => personOf(path) === id);
  const details = questions.filter(({ path }) => !OF_EVERYONE.test(path));
  const hasLink = id in application.owner_links;
  const awaited = `owners.people.${id}.details`;
  const isOpen = hasLink
    ? questions.some(({ editable }) => editable) || application.requirements.currently_due.includes(awaited)
    : details.some(({ editable }) => editable);
  return (
    <Member wizard={wizard} list="people" id={id}>
      <Questions wizard={wizard} questions={questions.filter(({ path }) => OF_EVERYONE.test(path))} />
      <div id={awaited} tabIndex={-1} className="stack tight">
        <Verdict form={application} id={id} />
        <LinkState form={application} id={id} />
        {!hasLink && details.length === 0 && <p className="muted small">{t("notAsked")}</p>}
        {isOpen && <LinkActions wizard={wizard} id={id} />}
      </div>
      {details.length > 0 && <Questions wizard={wizard} questions={details} />}
    </Member>
  );
}

function LinkActions({ wizard: { application, autosave }, id }: { wizard: Wizard; id: string }) {
  const [t, names, locale] = [useText(ownershipText), useText(answersText), useLocale()];
  const link = application.owner_links[id];
  const params = { path: { id } };
  async function send({ email }: { email: string }) {
    await autosave.flush();
    // English follows any other language, so English here leaves the choice to the business's country.
    const body = { email, locale: locale === "en" ? undefined : locale };
    await api.POST("/application/people/{id}/link", { params, body });
  }
  return (
    <div className="row">
      {!link && <span className="small">{t("offer")}</span>}
      <FormDialog
        label={t(link ? "resend" : "mail")}
        button={{ compact: true, icon: Mail }}
        lead={link ? t("resendLead") : t("mailLead", { name: partyName(application, id, names) })}
        submit={t("send")}
        defaults={{ email: link?.email ?? "" }}
        send={send}
        done={t("mailed")}
      >
        {(form) => <TextField form={form} name="email" type="email" autoComplete="off" label={t("theirEmail")} />}
      </FormDialog>
      {link && (
        <Confirm
          label={t("withdraw")}
          button={{ compact: true, variant: "quiet" }}
          lead={t("withdrawLead")}
          danger
          send={() => api.DELETE("/application/people/{id}/link", { params })}
        />
      )}
    </div>
  );
}
