import { useCombobox } from "downshift";
import { useId, useState } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import type { Controlled, Option } from "./controls";
import { Field } from "./Field";
import { search } from "./search";

interface Props extends Controlled<string> {
  options: Option[];
  placeholder?: string;
  /** Offers what was typed as a choice of its own, for a list that may be out of date. */
  custom?: (typed: string) => Option | undefined;
}

const SHOWN = 60;

/** A long list that is searched by typing any words of an entry, in any order. */
export function Combobox({ value, onChange, disabled, options, placeholder, custom, ...text }: Props) {
  const t = useText(common);
  const generated = useId();
  const id = text.id ?? generated;
  const [typed, setTyped] = useState<string | null>(null);
  const found = search(options, typed ?? "");
  const own = found.length === 0 && typed ? custom?.(typed) : undefined;
  const items = own ? [own] : found.slice(0, SHOWN);
  const selected = options.find((option) => option.value === value);
  const box = useCombobox({
    id,
    inputId: id,
    labelId: `${id}-label`,
    items,
    selectedItem: null,
    inputValue: typed ?? selected?.label ?? value,
    // Enter takes the best match of what was typed.
    stateReducer: (_, { type, changes }) =>
      type === useCombobox.stateChangeTypes.InputChange
        ? { ...changes, highlightedIndex: changes.inputValue ? 0 : -1 }
        : changes,
    itemToString: (item) => item?.label ?? "",
    onSelectedItemChange: ({ selectedItem }) => selectedItem && onChange(selectedItem.value),
    onIsOpenChange: ({ isOpen }) => !isOpen && setTyped(null),
  });
  const input = box.getInputProps({ disabled, onChange: (event) => setTyped(event.currentTarget.value) });
  return (
    <Field {...text} id={id}>
      {(control) => (
        <div className="combobox">
          <input
            {...control}
            {...input}
            className="input"
            placeholder={placeholder}
            onFocus={(event) => event.target.select()}
          />
          <ul {...box.getMenuProps()} className="options" hidden={!box.isOpen || items.length === 0}>
            {box.isOpen &&
              items.map((item, index) => (
                <li
                  key={item.value}
                  {...box.getItemProps({ item, index })}
                  className={index === box.highlightedIndex ? "highlighted" : undefined}
                >
                  {item.label} {item.hint && <span className="hint">{item.hint}</span>}
                </li>
              ))}
          </ul>
          {box.isOpen && items.length === 0 && (
            <p className="options hint" role="status">
              {t("noMatch")}
            </p>
          )}
        </div>
      )}
    </Field>
  );
}
