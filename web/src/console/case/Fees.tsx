import { useWatch } from "react-hook-form";
import { api, type Schema } from "../../api/client";
import { ChoicesField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { refuse, type ApiForm } from "../../form/useApiForm";
import { FeeFields, feeLines, feeRows, feeTable, type FeeRows } from "../desk/fees";
import { usePresets } from "../desk/presets";
import { Basis } from "./Basis";
import { caseParams, decide, type Case, type CaseProps } from "./case";

type Tier = Schema<"FeeTier">;

interface Values extends FeeRows {
  /** A tier's code, or `OTHER`. */
  chosen: string;
  tier: string;
  reason: string;
}

/** No tier's code begins so. */
const OTHER = "_other";

const defaults = ({ mdr }: Case): Values => ({ chosen: "", tier: mdr.tier ?? "", fees: feeRows(mdr.fees), reason: "" });

function terms({ chosen, tier, fees }: Values, tiers: Tier[]) {
  if (tiers.length === 0 || chosen === OTHER) return { tier, fees: feeTable(fees) };
  const preset = tiers.find((each) => each.tier === chosen) ?? refuse("chosen");
  return { tier: preset.tier, fees: preset.fees };
}

export function FeesStep({ detail }: CaseProps) {
  const tiers = usePresets().data?.fee_tiers ?? [];
  const approves = detail.status !== "approved" && detail.stages.at(-1) === "mdr_assign";
  return (
    <FormDialog<Values, unknown>
      label="Assign fees"
      button={{ variant: "primary" }}
      lead={approves ? "This is the last stage: recording it approves the merchant." : undefined}
      submit="Record"
      defaults={defaults(detail)}
      send={(values) => decide(detail, "mdr_assign", terms(values, tiers))}
      done="Fees recorded"
    >
      {(form) => (
        <>
          {approves && <Basis detail={detail} />}
          <Terms form={form} tiers={tiers} />
        </>
      )}
    </FormDialog>
  );
}

export function CorrectFees({ detail }: CaseProps) {
  const tiers = usePresets().data?.fee_tiers ?? [];
  return (
    <FormDialog<Values, unknown>
      label="Correct fees"
      lead="The timeline keeps the fees as they were."
      submit="Save"
      defaults={defaults(detail)}
      send={(values) =>
        api.PUT("/platform/signups/{id}/fees", {
          ...caseParams(detail),
          body: { ...terms(values, tiers), reason: values.reason, version: detail.version },
        })
      }
      done="Fees corrected"
    >
      {(form) => (
        <>
          <Terms form={form} tiers={tiers} />
          <TextField form={form} name="reason" label="Reason" rows={2} hint="For the timeline." />
        </>
      )}
    </FormDialog>
  );
}

function Terms({ form, tiers }: { form: ApiForm<Values>; tiers: Tier[] }) {
  const chosen = useWatch({ control: form.control, name: "chosen" });
  const options = tiers.map(({ tier, name, fees }) => ({ value: tier, label: name, hint: feeLines(fees).join(", ") }));
  return (
    <>
      {tiers.length > 0 && (
        <ChoicesField
          form={form}
          name="chosen"
          label="Fee tier"
          options={[...options, { value: OTHER, label: "Other fees" }]}
        />
      )}
      {(tiers.length === 0 || chosen === OTHER) && (
        <>
          <TextField form={form} name="tier" label="Tier" placeholder="tier_1" />
          <FeeFields form={form} />
        </>
      )}
    </>
  );
}
