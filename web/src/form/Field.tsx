import { useId, type ReactNode } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";

export interface FieldText {
  id?: string;
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  error?: string;
  /** Something to check, which does not block the form. */
  warning?: string;
}

export interface ControlProps {
  id: string;
  "aria-describedby": string | undefined;
  "aria-invalid": true | undefined;
}

function useDescription({ hint, error, warning, ...text }: FieldText) {
  const generated = useId();
  const id = text.id ?? generated;
  const note = error ?? warning ?? hint;
  const kind = error ? "field-error" : warning ? "field-warning" : "hint";
  const control: ControlProps = {
    id,
    "aria-describedby": note ? `${id}-note` : undefined,
    "aria-invalid": error ? true : undefined,
  };
  const description = note && (
    <p id={`${id}-note`} className={kind}>
      {note}
    </p>
  );
  return { control, description };
}

function Caption({ label, optional }: FieldText) {
  const t = useText(common);
  return (
    <>
      {label}
      {optional && <span className="muted"> ({t("optional")})</span>}
    </>
  );
}

type Props = FieldText & { children: (control: ControlProps) => ReactNode };

/** Ties a label, and a hint or an error, to one control. */
export function Field({ children, ...text }: Props) {
  const { control, description } = useDescription(text);
  return (
    <div className="field">
      <label className="label" id={`${control.id}-label`} htmlFor={control.id}>
        <Caption {...text} />
      </label>
      {children(control)}
      {description}
    </div>
  );
}

/** The same for several checkboxes or radio buttons. */
export function FieldGroup({ children, ...text }: Props) {
  const { control, description } = useDescription(text);
  return (
    <fieldset className="field">
      <legend className="label">
        <Caption {...text} />
      </legend>
      {children(control)}
      {description}
    </fieldset>
  );
}

type CheckboxProps = FieldText & { checked: boolean; disabled?: boolean; onChange: (checked: boolean) => void };

export function Checkbox({ checked, disabled, onChange, ...text }: CheckboxProps) {
  const { control, description } = useDescription(text);
  return (
    <div className="field">
      <label className="check">
        <input
          {...control}
          type="checkbox"
          checked={checked}
          disabled={disabled}
          onChange={(event) => onChange(event.target.checked)}
        />
        <span>{text.label}</span>
      </label>
      {description}
    </div>
  );
}
