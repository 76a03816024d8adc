import { Check, CloudOff, LoaderCircle } from "lucide-react";
import { answersText } from "../application/answers.text";
import { fullLabel } from "../application/form";
import { explainError } from "../i18n/explain";
import { formatList } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import type { Saving } from "./Autosave";
import type { Wizard } from "./useWizard";
import { wizardText } from "./wizard.text";

export function SaveState({ status }: Pick<Saving, "status">) {
  const t = useText(wizardText);
  return (
    <span className="save-state" role="status">
      {status === "saving" ? (
        <LoaderCircle className="spinner" />
      ) : status === "saved" ? (
        <Check />
      ) : (
        status !== "idle" && <CloudOff />
      )}
      {status !== "idle" && t(status === "saving" || status === "saved" ? `save.${status}` : "save.waiting")}
    </span>
  );
}

/** Explains answers that are not on the server, and offers the way out. */
export function SaveTrouble({ wizard: { application, autosave, saving } }: { wizard: Wizard }) {
  const [t, names] = [useText(wizardText), useText(answersText)];
  if (saving.status === "waiting") return <Notice tone="warn">{t("waiting")}</Notice>;
  if (saving.status !== "conflict" && saving.status !== "refused") return null;
  const conflict = saving.status === "conflict";
  return (
    <Notice tone={conflict ? "warn" : "bad"} title={t(saving.status)}>
      <div className="stack tight">
        <p>{formatList(Object.keys(saving.refusals).map((path) => fullLabel(application, path, names)))}</p>
        {!conflict && <p>{explainError(Object.values(saving.refusals)[0])}</p>}
        <div className="row">
          {conflict && (
            <Button compact onClick={() => void autosave.resolve("mine")}>
              {t("keepMine")}
            </Button>
          )}
          <Button compact onClick={() => void (conflict ? autosave.resolve("theirs") : autosave.dropRefused())}>
            {t("useSaved")}
          </Button>
        </div>
      </div>
    </Notice>
  );
}
