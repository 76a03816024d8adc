import { useEffect } from "react";
import { get, useController, useWatch, type FieldPath, type FieldValues } from "react-hook-form";
import { explainFields } from "../i18n/explain";
import { useLocale } from "../i18n/locale";
import { Choices, Select, TextInput, type ChoicesProps, type SelectProps, type TextProps } from "./controls";
import { Checkbox, type FieldText } from "./Field";
import type { ApiForm } from "./useApiForm";

export interface Bound<Values extends FieldValues> {
  form: ApiForm<Values>;
  name: FieldPath<Values>;
  /** The API's path for this input, where it is not `name`. */
  path?: string;
}

type Own<Props> = Omit<Props, "value" | "onChange">;

/** Connects an input to its form's value and to the server's error for that path or anything inside it. */
export function useBinding<Values extends FieldValues>({ form, name, path = name }: Bound<Values>) {
  const locale = useLocale();
  const { field } = useController({ control: form.control, name });
  const { placed } = form;
  useEffect(() => {
    placed.add(path);
    return () => void placed.delete(path);
  }, [placed, path]);
  const untouched = same(get(form.refused, name), useWatch({ control: form.control, name }));
  const error = explainFields(form.error, locale).find((each) => within(each.path, path))?.text;
  return { value: field.value, onChange: field.onChange, error: untouched ? error : undefined };
}

export const same = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export const within = (path: string, parent: string) => path === parent || path.startsWith(`${parent}.`);

export function TextField<V extends FieldValues>({ form, name, path, ...props }: Bound<V> & Own<TextProps>) {
  const binding = useBinding({ form, name, path });
  return <TextInput {...props} {...binding} error={binding.error ?? props.error} />;
}

export function SelectField<V extends FieldValues>({ form, name, path, ...props }: Bound<V> & Own<SelectProps>) {
  return <Select {...props} {...useBinding({ form, name, path })} />;
}

export function ChoicesField<V extends FieldValues>({ form, name, path, ...props }: Bound<V> & Own<ChoicesProps>) {
  return <Choices {...props} {...useBinding({ form, name, path })} />;
}

export function CheckField<V extends FieldValues>({
  form,
  name,
  path,
  ...props
}: Bound<V> & FieldText & { disabled?: boolean }) {
  const { value, ...binding } = useBinding({ form, name, path });
  return <Checkbox {...props} {...binding} checked={Boolean(value)} />;
}
