import { Download, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, data } from "../api/client";
import { download } from "../api/files";
import { useAction } from "../api/queries";
import { answersText } from "../application/answers.text";
import { documentAt, genericPath, labelOf, optionLabel, worded, type Question } from "../application/form";
import { useCountries, useMerchantCategories } from "../application/reference";
import { Combobox } from "../form/Combobox";
import { Select, TextInput, type Controlled, type TextProps } from "../form/controls";
import { Checkbox } from "../form/Field";
import { amountText, parseAmount } from "../i18n/amount";
import { common } from "../i18n/common.text";
import { explainFields } from "../i18n/explain";
import { westernDigits } from "../i18n/format";
import { useText } from "../i18n/translate";
import { isLinkSession } from "../session/link";
import { Button } from "../ui/Button";
import { Dropzone } from "../ui/Dropzone";
import { ErrorNotice } from "../ui/Notice";
import { autofillOf } from "./autofill";
import { problemAt, warningAt } from "./problems";
import { uploadDocument, type Wizard } from "./useWizard";
import { wizardText } from "./wizard.text";

interface Props {
  wizard: Wizard;
  question: Question;
}

const DIGITS = { inputMode: "numeric" } as const;
const CODE = { dir: "ltr" } as const;

/** The keyboard and direction that suit each kind of answer. */
const ENTRY: Partial<Record<Question["kind"], Partial<TextProps>>> = {
  arabic_name: { dir: "rtl" },
  text: { rows: 4 },
  phone: { type: "tel" },
  website: { inputMode: "url", placeholder: "shop.example" },
  day: { type: "date" },
  number: { inputMode: "decimal" },
  date: { type: "date" },
  // A date picker knows no Hijri dates.
  expiry_date: { dir: "ltr", placeholder: "2030-01-31" },
  percent: { inputMode: "decimal" },
  money: { inputMode: "decimal" },
  ein: DIGITS,
  saudi_cr: DIGITS,
  ssn: DIGITS,
  routing_number: DIGITS,
  vietnamese_tax_code: CODE,
  personal_tax_id: CODE,
  registration_number: CODE,
  vat_number: CODE,
  national_id: CODE,
  passport: CODE,
  account_number: CODE,
  iban: CODE,
  bank_code: CODE,
  postal_code: CODE,
};

/** The input for one of the server's questions. */
export function Answer({ wizard, question }: Props) {
  const t = useText(answersText);
  const { application, autosave, saving } = wizard;
  const { path, kind } = question;
  const unsaved = path in saving.unsaved;
  const value = unsaved ? saving.unsaved[path] : application.answers[path];
  const refusal = explainFields(saving.refusals[path]).find((field) => field.path === path)?.text;
  const control = {
    id: path,
    label: labelOf(question, t),
    hint:
      worded(question.own?.hint) ??
      t.find(`hint.${genericPath(path)}`) ??
      (question.sensitive ? t("hint.sensitive") : undefined),
    optional: !question.required,
    disabled: !question.editable,
    error: refusal ?? (unsaved ? undefined : problemAt(wizard, path)),
    warning: unsaved ? undefined : warningAt(wizard, path),
    value: String(value ?? ""),
    onChange: (answer: unknown) => autosave.set(path, answer === "" ? null : answer),
  };
  switch (kind) {
    case "flag":
      return <Checkbox {...control} checked={value === true} />;
    case "consent": {
      const text = t.find(`${genericPath(path)}@${question.text_version}`) || question.text || control.label;
      return <Checkbox {...control} label={text} checked={Boolean(value)} />;
    }
    case "choice": {
      const options = (question.options ?? []).map((value) => ({ value, label: optionLabel(question, value, t) }));
      if (question.own) return <Select {...control} blank={control.optional ? "—" : undefined} options={options} />;
      // The server takes an optional choice to be its first until it is answered.
      const implied = question.required ? "" : (options[0]?.value ?? "");
      return <Select {...control} optional={false} value={control.value || implied} options={options} />;
    }
    case "yes_no": {
      const options = [
        { value: "true", label: t("yes") },
        { value: "false", label: t("no") },
      ];
      return <Select {...control} blank={control.optional ? "—" : undefined} options={options} />;
    }
    case "country":
      return <CountryAnswer {...control} autoComplete={autofillOf(path)} />;
    case "mcc":
      return <CategoryAnswer {...control} />;
    case "file":
      return <FileAnswer {...{ wizard, question, control }} />;
    default:
      return <TypedAnswer {...{ wizard, question, control, value }} />;
  }
}

type Control = Omit<Controlled<string>, "onChange"> & { onChange: (answer: unknown) => void };

function CountryAnswer(control: Control & { autoComplete?: string }) {
  return <Select {...control} blank={control.optional ? "—" : undefined} options={useCountries()} />;
}

function CategoryAnswer(control: Control) {
  const t = useText(wizardText);
  function custom(typed: string) {
    const code = westernDigits(typed).trim();
    return /^\d+$/.test(code) ? { value: code, label: t("useCode", { code }) } : undefined;
  }
  return <Combobox {...control} options={useMerchantCategories()} custom={custom} />;
}

function TypedAnswer({ wizard, question, control, value }: Props & { control: Control; value: unknown }) {
  const t = useText(wizardText);
  // While the field has the focus it shows what was typed, not the server's tidied or masked copy of it.
  const [typed, setTyped] = useState<string>();
  const [focused, setFocused] = useState(false);
  const { code, decimals } = wizard.application.currency;
  const money = question.kind === "money";
  const stored = money && typeof value === "number" ? amountText(value, decimals) : control.value;
  const unreadable = money && Boolean(typed?.trim()) && parseAmount(typed ?? "", decimals) === undefined;
  // A masked number cannot be edited in part: it stays until something is typed over it.
  const replacing = focused && stored.includes("•");
  const midway = focused && typed !== undefined;
  return (
    <TextInput
      {...ENTRY[question.kind]}
      {...control}
      label={money ? `${control.label} (${code})` : control.label}
      autoComplete={question.sensitive ? "off" : autofillOf(question.path)}
      value={typed ?? (replacing ? "" : stored)}
      placeholder={replacing ? stored : ENTRY[question.kind]?.placeholder}
      error={midway ? undefined : unreadable ? t("notAmount") : control.error}
      warning={midway ? undefined : control.warning}
      onFocus={() => setFocused(true)}
      onChange={(text) => {
        setTyped(text);
        control.onChange(money ? (parseAmount(text, decimals) ?? null) : text);
      }}
      onBlur={() => {
        setFocused(false);
        if (!unreadable) setTyped(undefined);
      }}
    />
  );
}

function FileAnswer({ wizard, question, control }: Props & { control: Control }) {
  const [t, c] = [useText(wizardText), useText(common)];
  const { onChange, ...text } = control;
  const removed = wizard.saving.unsaved[question.path] === null;
  const document = removed ? undefined : documentAt(wizard.application, question.path);
  const fetching = useAction(async (id: string) => {
    download((await data(api.GET("/application/documents/{id}", { params: { path: { id } } }))).url);
  });
  async function upload(file: File, onProgress: (fraction: number) => void) {
    await uploadDocument(wizard, question.path, file, onProgress);
  }
  return (
    <div className="stack tight">
      <Dropzone {...text} fileName={document?.file_name} onFile={upload} />
      {document && (
        <div className="row">
          {!isLinkSession() && !wizard.sendFile && (
            <Button
              compact
              variant="quiet"
              icon={Download}
              busy={fetching.isPending}
              onClick={() => fetching.mutate(document.id)}
            >
              {t("download")}
            </Button>
          )}
          {question.editable && (
            <Button
              compact
              variant="quiet"
              icon={Trash2}
              aria-label={c("removeItem", { name: document.file_name })}
              onClick={() => onChange(null)}
            >
              {c("remove")}
            </Button>
          )}
        </div>
      )}
      <ErrorNotice error={fetching.error} />
    </div>
  );
}
