import { Plus, Trash2 } from "lucide-react";
import { useFieldArray, useWatch } from "react-hook-form";
import { answersText } from "../../application/answers.text";
import { fullLabel, type AnswersText } from "../../application/form";
import type { RequestCode } from "../../application/requests";
import { SelectField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given, refuse, type ApiForm } from "../../form/useApiForm";
import { useText } from "../../i18n/translate";
import { Button } from "../../ui/Button";
import { optionsOf } from "../vocabulary";
import { decide, type Case, type CaseProps } from "./case";

const CODES: Record<RequestCode, string> = {
  information_requested: "More information needed",
  missing: "Missing",
  mismatch: "Does not match",
  unreadable: "Unreadable",
  expired: "Expired",
};

const NEW_DOCUMENT = "new_document";
const BLANK = { field: "", code: "information_requested" as RequestCode, label: "", reason: "" };
type Values = { items: (typeof BLANK)[] };

function subjects(detail: Case, t: AnswersText) {
  const single = detail.fields
    .filter(({ step }) => step !== "review")
    .map(({ path }) => ({ value: path, label: fullLabel(detail, path, t) }));
  const groups = optionsOf({
    "business.address": "All of: registered address",
    "owners.people": "All of: owners and control person",
    bank: "All of: bank account",
    products: "All of: website and products",
    "documents.registration": t("documents.registration"),
    "documents.vat_certificate": t("documents.vat_certificate"),
    [NEW_DOCUMENT]: "Another document…",
  });
  return [...single, ...groups.filter(({ value }) => !single.some((option) => option.value === value))];
}

function toRequest({ field, label, ...rest }: typeof BLANK, index: number) {
  if (field !== NEW_DOCUMENT) return { field, ...rest };
  return {
    field: `documents.extra_${crypto.randomUUID().slice(0, 8)}`,
    label: given(label) ?? refuse(`items.${index}.label`),
    ...rest,
  };
}

export function RequestInfo({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Request information"
      lead="The applicant is emailed this list. Only what is on it unlocks."
      submit="Send request"
      defaults={{ items: [BLANK] }}
      send={({ items }) => decide(detail, "request_info", { items: items.map(toRequest) })}
      done="Request sent"
    >
      {(form) => <Items form={form} detail={detail} />}
    </FormDialog>
  );
}

function Items({ form, detail }: CaseProps & { form: ApiForm<Values> }) {
  const options = subjects(detail, useText(answersText));
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "items" });
  const items = useWatch({ control: form.control, name: "items" });
  return (
    <>
      {fields.map(({ id }, index) => (
        <div key={id} className="inset stack" role="group" aria-label={`Item ${index + 1}`}>
          <div className="columns">
            <SelectField form={form} name={`items.${index}.field`} label="About" options={options} />
            <SelectField form={form} name={`items.${index}.code`} label="Problem" options={optionsOf(CODES)} />
          </div>
          {items[index]?.field === NEW_DOCUMENT && (
            <TextField form={form} name={`items.${index}.label`} label="Document name" />
          )}
          <TextField form={form} name={`items.${index}.reason`} label="What they should do" rows={2} />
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
