import { MessageCircleQuestion, Plus, Trash2 } from "lucide-react";
import { useEffect, useId } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { refresh } from "../../api/queries";
import { answersText } from "../../application/answers.text";
import { fullLabel, type AnswersText } from "../../application/form";
import type { RequestCode } from "../../application/requests";
import { Select } from "../../form/controls";
import { SelectField, TextField } from "../../form/fields";
import { Form } from "../../form/Form";
import { given, refuse, useApiForm, type ApiForm } from "../../form/useApiForm";
import { useText } from "../../i18n/translate";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { toast } from "../../ui/Toast";
import { usePresets } from "../desk/presets";
import { LANGUAGES, optionsOf, PROBLEMS } from "../vocabulary";
import { decide, type Case, type CaseProps } from "./case";
import { useSitting } from "./sitting";

const NEW_DOCUMENT = "new_document";
const BLANK = { field: "", code: "information_requested" as RequestCode, label: "", reason: "" };
type Values = { items: (typeof BLANK)[]; deadline: string };

/** A live business's country stays, and its payout account changes by a request of its own. */
const canAskAbout = ({ status }: Case, field: string) =>
  status !== "approved" || !/^(business\.country|bank|bank\.(?!proof$)\w+)$/.test(field);

function subjects(detail: Case, t: AnswersText) {
  // A small holder is asked for none of these, but staff may need one to tell them from a namesake.
  const spared = detail.ownership.people
    .filter(({ needs_identity }) => !needs_identity)
    .flatMap(({ id }) => ["birth_date", "nationality", "id_document"].map((name) => `owners.people.${id}.${name}`));
  const asked = detail.fields.filter(({ step }) => step !== "review").map(({ path }) => path);
  const single = [...new Set([...asked, ...spared])].map((path) => ({
    value: path,
    label: fullLabel(detail, path, t),
  }));
  const groups = optionsOf({
    "business.address": "All of: registered address",
    "owners.people": "All of: owners and control person",
    bank: "All of: bank account",
    products: "All of: website and products",
    "documents.registration": t("documents.registration"),
    "documents.vat_certificate": t("documents.vat_certificate"),
    [NEW_DOCUMENT]: "Another document…",
  });
  const all = [...single, ...groups.filter(({ value }) => !single.some((option) => option.value === value))];
  return all.filter(({ value }) => canAskAbout(detail, value));
}

function toRequest({ field, label, ...rest }: typeof BLANK, index: number) {
  if (field !== NEW_DOCUMENT) return { field, ...rest };
  return {
    field: `documents.extra_${crypto.randomUUID().slice(0, 8)}`,
    label: given(label) ?? refuse(`items.${index}.label`),
    ...rest,
  };
}

/** Requests that were begun and not sent, by case. They last as long as the page. */
const drafts = new Map<string, Values["items"]>();

/** Starts a request from the answer or the document that it is about. */
export function AskAbout({ detail, field }: CaseProps & { field: string }) {
  const label = `Ask about ${fullLabel(detail, field, useText(answersText))}`;
  const { setAsking } = useSitting();
  if (!detail.actions.includes("request_info") || !canAskAbout(detail, field)) return null;
  return (
    <Button
      compact
      variant="quiet"
      className="ask"
      icon={MessageCircleQuestion}
      aria-label={label}
      title={label}
      onClick={() => setAsking({ about: field })}
    />
  );
}

export function RequestInfo({ detail }: CaseProps) {
  const { asking, setAsking } = useSitting();
  const begun = drafts.get(detail.id)?.length;
  return (
    <>
      <Button aria-keyshortcuts="I" onClick={() => setAsking({})}>
        {begun ? `Request information (${begun} unsent)` : "Request information"}
      </Button>
      {asking && <RequestDialog detail={detail} about={asking.about} onClose={() => setAsking(undefined)} />}
    </>
  );
}

function startingItems(id: string, about?: string) {
  const items = drafts.get(id) ?? [];
  const isListed = about === undefined ? items.length > 0 : items.some(({ field }) => field === about);
  return isListed ? items : [...items, { ...BLANK, field: about ?? "" }];
}

function RequestDialog({ detail, about, onClose }: CaseProps & { about?: string; onClose: () => void }) {
  const defaults = { items: startingItems(detail.id, about), deadline: "" };
  const form = useApiForm<Values>(defaults, async ({ items, deadline }) => {
    await decide(detail, "request_info", { items: items.map(toRequest), deadline: given(deadline) });
    drafts.delete(detail.id);
    await refresh();
    toast("Request sent");
    onClose();
  });
  function keep(items: Values["items"]) {
    drafts.set(detail.id, structuredClone(items.filter(({ reason, label }) => given(reason) ?? given(label))));
    if (form.error) void refresh();
    onClose();
  }
  const close = () => keep(form.getValues().items);
  return (
    <Dialog
      title="Request information"
      lead={`The applicant reads ${LANGUAGES[detail.applicant_locale]}, and is emailed this list. Only what is on it unlocks. Closing keeps what you wrote.`}
      onClose={close}
    >
      <Form
        form={form}
        submit="Send request"
        onCancel={close}
        secondary={!!drafts.get(detail.id)?.length && <Button onClick={() => keep([])}>Discard</Button>}
      >
        <Items form={form} detail={detail} about={about} />
        {detail.status === "approved" && (
          <TextField
            form={form}
            name="deadline"
            label="Deadline"
            type="date"
            optional
            hint="It trades as usual until that day ends. Left empty, it has the usual time to answer."
          />
        )}
      </Form>
    </Dialog>
  );
}

function Items({ form, detail, about }: CaseProps & { form: ApiForm<Values>; about?: string }) {
  const options = subjects(detail, useText(answersText));
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "items" });
  const items = useWatch({ control: form.control, name: "items" });
  const reasons = usePresets().data?.reasons ?? [];
  const worded = (reason: (typeof reasons)[number]) => reason[detail.applicant_locale] ?? reason.en;
  const prefix = useId();
  useEffect(() => {
    if (about) document.getElementById(`${prefix}${about}`)?.focus();
  }, [prefix, about]);

  function take(index: number, english: string) {
    const saved = reasons.find(({ en }) => en === english);
    if (!saved) return;
    form.setValue(`items.${index}.code`, saved.code);
    form.setValue(`items.${index}.reason`, worded(saved));
  }

  return (
    <>
      {fields.map(({ id }, index) => (
        <div key={id} className="inset stack" role="group" aria-label={`Item ${index + 1}`}>
          <div className="columns">
            <SelectField form={form} name={`items.${index}.field`} label="About" options={options} />
            <SelectField form={form} name={`items.${index}.code`} label="Problem" options={optionsOf(PROBLEMS)} />
          </div>
          {items[index]?.field === NEW_DOCUMENT && (
            <TextField form={form} name={`items.${index}.label`} label="Document name" />
          )}
          {reasons.length > 0 && (
            <Select
              label="Saved reason"
              blank="Your own words"
              options={reasons.map(({ en }) => ({ value: en, label: en }))}
              value={reasons.find((reason) => worded(reason) === items[index]?.reason)?.en ?? ""}
              onChange={(english) => take(index, english)}
            />
          )}
          <TextField
            id={items[index]?.field === about ? `${prefix}${about}` : undefined}
            form={form}
            name={`items.${index}.reason`}
            label="What they should do"
            rows={2}
          />
          {fields.length > 1 && (
            <div>
              <Button compact variant="quiet" icon={Trash2} onClick={() => remove(index)}>
                Remove
              </Button>
            </div>
          )}
        </div>
      ))}
      <div>
        <Button compact icon={Plus} onClick={() => append(BLANK)}>
          Add an item
        </Button>
      </div>
    </>
  );
}
