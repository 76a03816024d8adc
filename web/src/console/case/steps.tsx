import { api, type Schema } from "../../api/client";
import { upload } from "../../api/upload";
import { ChoicesField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { UploadField } from "../../form/UploadField";
import { given, refuse } from "../../form/useApiForm";
import { numeric, optionsOf } from "../vocabulary";
import { decide, type CaseProps } from "./case";

const PRIMARY = { variant: "primary" } as const;

/** `aside` is for a step that another button takes together with the next. */
type StepProps = CaseProps & { aside?: boolean };

export function KycStep({ detail, aside }: StepProps) {
  const live = detail.status === "approved";
  return (
    <FormDialog
      label={live ? "Verify documents" : "Review KYC"}
      button={aside ? undefined : PRIMARY}
      lead="Do the documents bear out the answers?"
      submit="Record"
      defaults={{ verified: "", notes: "" }}
      send={({ verified, notes }) =>
        decide(detail, "kyc_review", { verified: (verified || refuse("verified")) === "yes", notes: given(notes) })
      }
      done="KYC review recorded"
    >
      {(form) => (
        <>
          <ChoicesField
            form={form}
            name="verified"
            label="Result"
            options={optionsOf({ yes: "Verified", no: "Not verified" })}
          />
          <TextField
            form={form}
            name="notes"
            label="Notes"
            optional
            rows={3}
            hint={live ? "If they are not verified, the owner is told this." : undefined}
          />
        </>
      )}
    </FormDialog>
  );
}

const FINDINGS = optionsOf({ clear: "Clear", hit: "Hit" });

export function ScreeningStep({ detail, aside }: StepProps) {
  const unanswered = "" as Schema<"Finding">;
  return (
    <FormDialog
      label="Record screening"
      button={aside ? undefined : PRIMARY}
      lead="A hit keeps the case in screening until it is cleared with a reason."
      submit="Record"
      defaults={{ sanctions: unanswered, pep: unanswered, risk_score: String(detail.risk_score ?? ""), reason: "" }}
      send={({ risk_score, reason, ...findings }) =>
        decide(detail, "screening", { ...findings, risk_score: numeric(risk_score), reason: given(reason) })
      }
      done="Screening recorded"
    >
      {(form) => (
        <>
          <ChoicesField form={form} name="sanctions" label="Sanctions" options={FINDINGS} />
          <ChoicesField form={form} name="pep" label="Politically exposed person" options={FINDINGS} />
          <TextField form={form} name="risk_score" label="Risk score" inputMode="numeric" hint="0 to 100." />
          <TextField
            form={form}
            name="reason"
            label="Reason"
            optional
            rows={2}
            hint="Needed to clear an earlier hit."
          />
        </>
      )}
    </FormDialog>
  );
}

export function ContractStep({ detail }: CaseProps) {
  const ticket = (size: number) =>
    api.GET("/platform/signups/{id}/contract/upload-url", { params: { path: { id: detail.id }, query: { size } } });
  return (
    <FormDialog
      label="Record contract"
      button={PRIMARY}
      submit="Record"
      defaults={{
        signed_doc_key: "",
        signed_doc_name: "",
        signed_doc_url: "",
        signed_at: "",
        template: detail.contract.template ?? "",
      }}
      send={({ signed_doc_key, signed_doc_name, signed_doc_url, signed_at, template }) => {
        const copy =
          given(signed_doc_url) && !signed_doc_key
            ? { signed_doc_url }
            : { signed_doc_key: signed_doc_key || refuse("signed_doc_key"), signed_doc_name };
        return decide(detail, "contract", { ...copy, signed_at, template: given(template) });
      }}
      done="Contract recorded"
    >
      {(form) => (
        <>
          <UploadField
            form={form}
            name="signed_doc_key"
            label="Signed contract"
            stage={(file, onProgress) => upload(ticket(file.size), file, onProgress)}
            onName={(name) => form.setValue("signed_doc_name", name)}
          />
          <TextField form={form} name="signed_doc_url" label="Or a link to it" inputMode="url" />
          <div className="columns">
            <TextField form={form} name="signed_at" label="Signed on" type="date" />
            <TextField form={form} name="template" label="Template" optional />
          </div>
        </>
      )}
    </FormDialog>
  );
}
