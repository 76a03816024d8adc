import { Plus, Trash2 } from "lucide-react";
import { useFieldArray, useWatch } from "react-hook-form";
import type { Schema } from "../../api/client";
import { CheckField, SelectField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { orNull, type ApiForm } from "../../form/useApiForm";
import { LOCALES } from "../../i18n/locale";
import { Button } from "../../ui/Button";
import { optionsOf } from "../vocabulary";
import { pathOf, splice, STEPS, TYPES, type Listed } from "./questions";

const LANGUAGES = { en: "English", ar: "Arabic", vi: "Vietnamese" };

const words = (given?: Schema<"Wording"> | null) => ({ en: given?.en ?? "", ar: given?.ar ?? "", vi: given?.vi ?? "" });

function valuesOf(question?: Schema<"OwnQuestion">) {
  const options = question?.options.map(({ value, label }) => ({ value, label: words(label) })) ?? [];
  return {
    step: question?.step ?? "business",
    key: question?.key ?? "",
    type: question?.type ?? "text",
    label: words(question?.label),
    hint: words(question?.hint),
    required: question?.required ?? true,
    options: options.length > 0 ? options : [1, 2].map(() => ({ value: "", label: words() })),
    when: question?.when ?? "",
  };
}

type Values = ReturnType<typeof valuesOf>;

interface Props {
  listed: Listed;
  /** Past the end for a new one. */
  index: number;
}

export function QuestionForm({ listed, index }: Props) {
  const question = listed.questions[index];
  return (
    <FormDialog
      label={question ? "Edit" : "Add question"}
      button={question ? { compact: true } : { variant: "primary", icon: Plus }}
      title={question ? `Edit ${pathOf(question)}` : "Add a question"}
      submit="Save"
      defaults={valuesOf(question)}
      send={(values) =>
        splice(listed, index, 1, {
          ...values,
          hint: Object.values(values.hint).some(orNull) ? values.hint : null,
          options: values.type === "choice" ? values.options : [],
          when: orNull(values.when),
        })
      }
      done="Question saved"
    >
      {(form) => <Fields {...{ form, listed, index }} />}
    </FormDialog>
  );
}

function Fields({ form, listed, index }: Props & { form: ApiForm<Values> }) {
  const type = useWatch({ control: form.control, name: "type" });
  const options = useFieldArray({ control: form.control, name: "options" });
  const bind = <Name extends string>(name: Name) => ({ form, name, path: `questions.${index}.${name}` });
  const translated = (group: "label" | "hint" | `options.${number}.label`, noun: string) =>
    LOCALES.map((locale) => (
      <TextField
        key={locale}
        {...bind(`${group}.${locale}` as const)}
        label={`${noun} in ${LANGUAGES[locale]}`}
        optional={group === "hint" || locale !== "en"}
      />
    ));
  const later = listed.questions.slice(index).map(pathOf);
  return (
    <>
      {translated("label", "Question")}
      {index === listed.questions.length && (
        <>
          <SelectField {...bind("step")} label="Step" options={optionsOf(STEPS)} />
          <TextField {...bind("key")} label="Key" hint="Such as sells_alcohol. Rules name the answer by it." />
        </>
      )}
      <SelectField {...bind("type")} label="Answer" options={optionsOf(TYPES)} />
      {type === "choice" && (
        <>
          {options.fields.map(({ id }, at) => (
            <section key={id} className="inset stack" aria-label={`Option ${at + 1}`}>
              {translated(`options.${at}.label`, "Option")}
              <TextField {...bind(`options.${at}.value` as const)} label="Stored value" hint="Such as market_stall." />
              <div>
                <Button compact variant="quiet" icon={Trash2} onClick={() => options.remove(at)}>
                  Remove option
                </Button>
              </div>
            </section>
          ))}
          <div>
            <Button compact icon={Plus} onClick={() => options.append({ value: "", label: words() })}>
              Add option
            </Button>
          </div>
        </>
      )}
      <CheckField {...bind("required")} label="Must be answered" />
      <TextField
        {...bind("when")}
        label="Ask only when"
        optional
        rows={2}
        dir="ltr"
        hint="A condition as in a rule, such as products.mcc == '5921' && business.country == 'US'."
      />
      <details>
        <summary>What a condition can name</summary>
        {listed.facts
          .filter(({ path }) => !later.includes(path))
          .map(({ path, kind, about }) => (
            <span key={path} className="subline">
              <code>{path}</code> {about || kind}
            </span>
          ))}
      </details>
      {translated("hint", "Hint")}
    </>
  );
}
