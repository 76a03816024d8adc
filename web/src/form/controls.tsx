import type { ComponentProps, ReactNode } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Field, FieldGroup, type FieldText } from "./Field";

export interface Option {
  value: string;
  label: string;
  hint?: string;
  /** Other words that a search finds it by. */
  words?: string;
}

export interface Controlled<Value> extends FieldText {
  value: Value;
  onChange: (value: Value) => void;
  disabled?: boolean;
}

type Native = "type" | "autoComplete" | "inputMode" | "placeholder" | "dir" | "readOnly" | "autoFocus";

export interface TextProps extends Controlled<string>, Pick<ComponentProps<"input">, Native> {
  /** More than one makes it a text area. */
  rows?: number;
  /** A button inside the input's end. */
  adornment?: ReactNode;
  onBlur?: () => void;
  onFocus?: () => void;
}

export function TextInput({
  id,
  label,
  hint,
  optional,
  error,
  warning,
  onChange,
  rows,
  type,
  adornment,
  ...native
}: TextProps) {
  const leftToRight = native.inputMode !== undefined || (type !== undefined && type !== "search");
  const shared = { className: "input", dir: leftToRight ? "ltr" : "auto", ...native };
  return (
    <Field {...{ id, label, hint, optional, error, warning }}>
      {(control) =>
        rows ? (
          <textarea {...control} {...shared} rows={rows} onChange={(event) => onChange(event.target.value)} />
        ) : (
          <div className="adorned">
            <input {...control} {...shared} type={type} onChange={(event) => onChange(event.target.value)} />
            {adornment}
          </div>
        )
      }
    </Field>
  );
}

export interface SelectProps extends Controlled<string> {
  options: Option[];
  /** Names the empty choice, and keeps it on offer. */
  blank?: string;
  autoComplete?: string;
}

export function Select({ value, onChange, disabled, options, blank, autoComplete, ...text }: SelectProps) {
  const t = useText(common);
  return (
    <Field {...text}>
      {(control) => (
        <select
          {...control}
          className="input"
          autoComplete={autoComplete}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(event.target.value)}
        >
          {(blank !== undefined || !value) && <option value="">{blank ?? t("choose")}</option>}
          {value && !options.some((option) => option.value === value) && <option>{value}</option>}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export type ChoicesProps = Controlled<string | string[]> & { options: Option[] };

/** Cards to pick from: checkboxes for a list value, radio buttons for a single one. */
export function Choices({ value, onChange, disabled, options, ...text }: ChoicesProps) {
  const many = Array.isArray(value);
  const chosen = many ? value : [value];
  const toggled = (item: string) =>
    chosen.includes(item) ? chosen.filter((each) => each !== item) : [...chosen, item];
  return (
    <FieldGroup {...text}>
      {({ id, ...described }) => (
        <div className="choices">
          {options.map((option) => (
            <label className="check" key={option.value}>
              <input
                {...described}
                type={many ? "checkbox" : "radio"}
                name={id}
                disabled={disabled}
                checked={chosen.includes(option.value)}
                onChange={() => onChange(many ? toggled(option.value) : option.value)}
              />
              <span>
                {option.label} {option.hint && <span className="hint">{option.hint}</span>}
              </span>
            </label>
          ))}
        </div>
      )}
    </FieldGroup>
  );
}
