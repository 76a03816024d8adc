import type { FieldValues } from "react-hook-form";
import { useBinding, type Bound } from "../form/fields";
import { PasswordInput, type PasswordProps } from "./PasswordInput";

export function PasswordField<V extends FieldValues>({ form, name, ...props }: Bound<V> & PasswordProps) {
  return <PasswordInput {...props} {...useBinding({ form, name })} />;
}
