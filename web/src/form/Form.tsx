import type { ReactNode } from "react";
import { useWatch, type FieldValues } from "react-hook-form";
import { hasCode } from "../api/ApiError";
import { common } from "../i18n/common.text";
import { explainFields } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { same, within } from "./fields";
import type { ApiForm } from "./useApiForm";

export interface FormProps<Values extends FieldValues> {
  form: ApiForm<Values>;
  /** The submit button's text. */
  submit: string;
  danger?: boolean;
  /** Makes the submit button as wide as the form. */
  block?: boolean;
  /** For a reader who may not change anything. */
  readOnly?: boolean;
  onCancel?: () => void;
  /** Goes beside the submit button. */
  secondary?: ReactNode;
  children?: ReactNode;
}

export function Form<V extends FieldValues>({
  form,
  submit,
  danger,
  block,
  readOnly,
  onCancel,
  secondary,
  children,
}: FormProps<V>) {
  const t = useText(common);
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        void form.submit();
      }}
    >
      <fieldset className="stack" disabled={readOnly}>
        {children}
        <Refusal form={form} />
        {!readOnly && (
          <div className={block ? "stack tight" : "row end"}>
            {onCancel && <Button onClick={onCancel}>{t("cancel")}</Button>}
            {!block && secondary}
            <Button type="submit" variant={danger ? "danger" : "primary"} busy={form.busy}>
              {submit}
            </Button>
            {block && secondary}
          </div>
        )}
      </fieldset>
    </form>
  );
}

/** Why the form was refused. Where the fields say it all, this goes once the mending has begun. */
function Refusal<V extends FieldValues>({ form }: { form: ApiForm<V> }) {
  const values = useWatch({ control: form.control });
  const paths = explainFields(form.error).map(({ path }) => path);
  const shown = paths.filter((path) => [...form.placed].some((input) => within(path, input)));
  const mending = hasCode(form.error, "VALIDATION") && shown.length === paths.length && !same(values, form.refused);
  return !mending && <ErrorNotice error={form.error} shown={shown} />;
}
