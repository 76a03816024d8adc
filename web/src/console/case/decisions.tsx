import { Gauge } from "lucide-react";
import { ChoicesField, SelectField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given } from "../../form/useApiForm";
import { numeric, optionsOf, RISKS } from "../vocabulary";
import { decide, type CaseProps } from "./case";

const REJECTIONS = optionsOf({
  unverifiable: "Could not be verified",
  prohibited_business: "Prohibited business",
  risk_too_high: "Risk too high",
  duplicate: "Duplicate application",
  withdrawn: "Withdrawn by the applicant",
  other: "Other",
});

export function Reject({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Reject"
      title="Reject this application?"
      lead="This is final. The applicant can apply again."
      danger
      defaults={{ reason_code: "", reason: "" }}
      send={(body) => decide(detail, "reject", body)}
      done="Rejected"
    >
      {(form) => (
        <>
          <SelectField form={form} name="reason_code" label="Category" options={REJECTIONS} />
          <TextField form={form} name="reason" label="Reason" rows={3} hint="The applicant is told this." />
        </>
      )}
    </FormDialog>
  );
}

export function Suspend({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Suspend"
      title="Suspend this merchant?"
      lead="Everyone in the business loses access at once, until it is reinstated."
      danger
      defaults={{ reason: "" }}
      send={(body) => decide(detail, "suspend", body)}
      done="Suspended"
    >
      {(form) => <TextField form={form} name="reason" label="Reason" rows={3} hint="The owner is told this." />}
    </FormDialog>
  );
}

function WithRemark({
  detail,
  step,
  ...text
}: CaseProps & { step: "unlock" | "reinstate"; label: string; lead: string; done: string }) {
  return (
    <FormDialog
      {...text}
      defaults={{ reason: "" }}
      send={({ reason }) => decide(detail, step, { reason: given(reason) })}
    >
      {(form) => <TextField form={form} name="reason" label="Reason" optional rows={2} hint="For the timeline." />}
    </FormDialog>
  );
}

export function Unlock({ detail }: CaseProps) {
  return (
    <WithRemark
      detail={detail}
      step="unlock"
      label="Unlock"
      lead="The case becomes a draft again, with every answer open to the applicant."
      done="Unlocked"
    />
  );
}

export function Reinstate({ detail }: CaseProps) {
  return (
    <WithRemark
      detail={detail}
      step="reinstate"
      label="Reinstate"
      lead="The business gets its access back. Any other hold on it stays."
      done="Reinstated"
    />
  );
}

export function RateRisk({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Rate risk"
      button={{ compact: true, icon: Gauge }}
      lead="The applicant never sees this."
      submit="Save"
      defaults={{ risk_level: detail.risk_level, risk_score: String(detail.risk_score ?? "") }}
      send={({ risk_level, risk_score }) =>
        decide(detail, "risk", { risk_level, risk_score: given(risk_score) ? numeric(risk_score) : null })
      }
      done="Risk saved"
    >
      {(form) => (
        <>
          <ChoicesField form={form} name="risk_level" label="Level" options={optionsOf(RISKS)} />
          <TextField
            form={form}
            name="risk_score"
            label="Score"
            optional
            inputMode="numeric"
            hint="0 to 100. Left empty, it is the screening step's score."
          />
        </>
      )}
    </FormDialog>
  );
}
