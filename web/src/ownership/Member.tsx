import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { answersText } from "../application/answers.text";
import { partyName } from "../application/form";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Notice } from "../ui/Notice";
import { problemAt, warningAt } from "../wizard/problems";
import type { Wizard } from "../wizard/useWizard";
import { ownershipText } from "./ownership.text";

type List = "people" | "companies" | "holdings";

export const newId = () => crypto.randomUUID().slice(0, 8);

/** The ids of a list, without those whose removal is on its way. */
export const listed = ({ application, saving }: Wizard, list: List) =>
  application[list].filter((id) => saving.unsaved[`owners.${list}.${id}`] !== null);

export function remove({ autosave }: Wizard, path: string) {
  autosave.set(path, null);
  void autosave.flush();
}

/** What is amiss with a whole list, person or company. */
export function Findings({ wizard, path }: { wizard: Wizard; path: string }) {
  const [problem, warning] = [problemAt(wizard, path), warningAt(wizard, path)];
  return (problem ?? warning) && <Notice tone={problem ? "warn" : "info"}>{problem ?? warning}</Notice>;
}

/** The card of one person or company. */
export function Member({
  wizard,
  list,
  id,
  children,
}: {
  wizard: Wizard;
  list: List;
  id: string;
  children: ReactNode;
}) {
  const [t, names, c] = [useText(ownershipText), useText(answersText), useText(common)];
  const [removing, setRemoving] = useState(false);
  const [path, name] = [`owners.${list}.${id}`, partyName(wizard.application, id, names)];
  return (
    <section id={path} tabIndex={-1} className="inset stack" aria-label={name}>
      <div className="row spread">
        <h2 className="grow">
          <bdi>{name}</bdi>
        </h2>
        {wizard.application.can_change_people && (
          <Button
            compact
            variant="quiet"
            icon={Trash2}
            aria-label={c("removeItem", { name })}
            onClick={() => setRemoving(true)}
          >
            {c("remove")}
          </Button>
        )}
      </div>
      {children}
      {removing && (
        <Dialog
          title={c("removeItem", { name })}
          lead={t(list === "people" ? "removePerson" : "removeCompany")}
          onClose={() => setRemoving(false)}
        >
          <div className="row end">
            <Button onClick={() => setRemoving(false)}>{c("cancel")}</Button>
            <Button variant="danger" onClick={() => remove(wizard, path)}>
              {c("remove")}
            </Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}
