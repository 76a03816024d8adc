import { Plus, Undo2, X } from "lucide-react";
import { useState } from "react";
import { useFieldArray, type FieldPath } from "react-hook-form";
import type { Schema } from "../api/client";
import { Select } from "../form/controls";
import { CheckField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { useApiForm, type ApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { localName } from "../i18n/format";
import { bestLocale, currentLocale, LOCALE_OPTIONS, type Locale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { sentNames, typedNames, type TypedNames } from "../workspace/naming";
import { workspaceText } from "../workspace/workspace.text";
import type { SectionProps } from "./merchant";
import { merchantText } from "./merchant.text";

type Stored = { id: string; name: Schema<"Names">; is_add_on?: boolean };

interface Row {
  /** Absent for a row that is new. */
  stored?: string;
  name: TypedNames;
  is_add_on?: boolean;
  mark?: "remove" | "restore";
}

type Values = Record<"channels" | "categories", Row[]>;

const toRow = ({ id, name, is_add_on }: Stored): Row => ({ stored: id, name: typedNames(name), is_add_on });

/** Every row is sent, in order, so that the server's errors point at the right one. */
function toEntry({ stored: id, name, is_add_on, mark }: Row) {
  return mark ? { id, [mark]: true } : { id, name: sentNames(name), is_add_on };
}

export function Catalog({ merchant, save, may }: SectionProps) {
  const [t, c] = [useText(merchantText), useText(common)];
  const [language, setLanguage] = useState(currentLocale);
  const form = useApiForm<Values>(
    { channels: merchant.channels.map(toRow), categories: merchant.categories.map(toRow) },
    ({ channels, categories }) => save({ channels: channels.map(toEntry), categories: categories.map(toEntry) }),
  );
  const editable = may("change_settings");
  return (
    <div className="card stack">
      <div className="row">
        <Select
          label={t("namesIn")}
          value={language}
          options={LOCALE_OPTIONS}
          onChange={(value) => setLanguage(bestLocale([value]))}
        />
      </div>
      <Form form={form} submit={c("save")} readOnly={!editable}>
        <div className="columns wide">
          {(["channels", "categories"] as const).map((list) => (
            <Rows key={list} {...{ form, list, language, editable }} removed={merchant.removed?.[list] ?? []} />
          ))}
        </div>
      </Form>
    </div>
  );
}

interface RowsProps {
  form: ApiForm<Values>;
  list: keyof Values;
  language: Locale;
  editable: boolean;
  removed: Stored[];
}

function Rows({ form, list, language, editable, removed }: RowsProps) {
  const [t, c, w] = [useText(merchantText), useText(common), useText(workspaceText)];
  const { fields, append, remove, update } = useFieldArray({ control: form.control, name: list });
  const categories = list === "categories";
  const mark = (index: number, mark: Row["mark"]) => update(index, { ...form.getValues(`${list}.${index}`), mark });
  const restorable = removed.filter(({ id }) => !fields.some((row) => row.stored === id));
  return (
    <section className="stack tight" aria-label={t(list)}>
      <h2>{t(list)}</h2>
      {fields.map((row, index) => {
        const label = t(categories ? "category" : "channel", { number: index + 1 });
        const known = localName(row.name);
        if (row.mark) {
          return (
            <div key={row.id} className="row line">
              <span className="grow">
                <bdi>{known}</bdi>{" "}
                <span className="hint">{t(row.mark === "remove" ? "willRemove" : "willRestore")}</span>
              </span>
              <Button
                compact
                variant="quiet"
                icon={Undo2}
                onClick={() => (row.mark === "remove" ? mark(index, undefined) : remove(index))}
              >
                {t("undo")}
              </Button>
            </div>
          );
        }
        const at = (key: string) => `${list}.${index}.${key}` as FieldPath<Values>;
        return (
          <div key={row.id} className="row line">
            <div className="grow">
              <TextField
                key={language}
                form={form}
                name={at(`name.${language}`)}
                path={`${list}.${index}`}
                label={label}
                placeholder={known}
              />
            </div>
            {categories && <CheckField form={form} name={at("is_add_on")} label={t("addOn")} />}
            {editable && (
              <Button
                compact
                variant="quiet"
                icon={X}
                aria-label={c("removeItem", { name: known || label })}
                onClick={() => (row.stored ? mark(index, "remove") : remove(index))}
              />
            )}
          </div>
        );
      })}
      {editable && (
        <div>
          <Button
            compact
            icon={Plus}
            onClick={() => append({ name: typedNames(), is_add_on: categories ? false : undefined })}
          >
            {t(categories ? "addCategory" : "addChannel")}
          </Button>
        </div>
      )}
      {editable && restorable.length > 0 && (
        <details>
          <summary className="hint">{t("removedEarlier", { count: restorable.length })}</summary>
          {restorable.map((entry) => (
            <div key={entry.id} className="row line">
              <bdi className="grow">{localName(entry.name)}</bdi>
              <Button compact variant="quiet" onClick={() => append({ ...toRow(entry), mark: "restore" })}>
                {w("restore")}
              </Button>
            </div>
          ))}
        </details>
      )}
    </section>
  );
}
