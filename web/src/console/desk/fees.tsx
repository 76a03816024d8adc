import { Plus, X } from "lucide-react";
import { useFieldArray } from "react-hook-form";
import { TextField } from "../../form/fields";
import { given, refuse, type ApiForm } from "../../form/useApiForm";
import { humanize } from "../../i18n/translate";
import { Button } from "../../ui/Button";
import { numeric } from "../vocabulary";

type Fees = Record<string, unknown>;

export interface FeeRows {
  fees: { name: string; value: string }[];
}

const shown = (fee: unknown) => (typeof fee === "string" ? fee : JSON.stringify(fee));

export const feeLines = (fees: Fees) => Object.entries(fees).map(([name, fee]) => `${humanize(name)}: ${shown(fee)}`);

export function feeRows(fees: Fees | null | undefined): FeeRows["fees"] {
  const rows = Object.entries(fees ?? {}).map(([name, fee]) => ({ name, value: shown(fee) }));
  return rows.length > 0 ? rows : [{ name: "", value: "" }];
}

/** A term that came through the API may be a group or a flag, and stays one. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return numeric(text);
  }
}

export function feeTable(rows: FeeRows["fees"]): Fees {
  const fees = new Map<string, unknown>();
  for (const [index, { name, value }] of rows.entries()) {
    if (!given(name) && !given(value)) continue;
    const key = given(name) ?? refuse(`fees.${index}.name`);
    if (fees.has(key)) refuse(`fees.${index}.name`, "is listed twice");
    fees.set(key, parsed(given(value) ?? refuse(`fees.${index}.value`)));
  }
  return Object.fromEntries(fees);
}

export function FeeFields<Values extends FeeRows>(props: { form: ApiForm<Values> }) {
  const form = props.form as unknown as ApiForm<FeeRows>;
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "fees" });
  return (
    <>
      {fields.map(({ id }, index) => (
        <div key={id} className="entry">
          <div className="columns narrow">
            <TextField form={form} name={`fees.${index}.name`} label="Fee" placeholder="card_percent" />
            <TextField form={form} name={`fees.${index}.value`} label="Amount" placeholder="1.75" inputMode="decimal" />
          </div>
          <Button variant="quiet" icon={X} aria-label={`Remove fee ${index + 1}`} onClick={() => remove(index)} />
        </div>
      ))}
      <div>
        <Button compact icon={Plus} onClick={() => append({ name: "", value: "" })}>
          Add a fee
        </Button>
      </div>
    </>
  );
}
