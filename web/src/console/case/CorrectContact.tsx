import { api } from "../../api/client";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given } from "../../form/useApiForm";
import type { CaseProps } from "./case";

export function CorrectContact({ detail }: CaseProps) {
  if (detail.origin !== "signup" || detail.status === "rejected") return null;
  const params = { path: { id: detail.id } };
  return (
    <FormDialog
      label="Correct the address"
      lead="For an address that nobody has proved. Whoever reads the new one becomes the owner, and the old one is told."
      button={{ compact: true }}
      defaults={{ contact_email: detail.contact_email ?? "", reason: "" }}
      send={({ contact_email, reason }) =>
        api.POST("/platform/signups/{id}/contact", { params, body: { contact_email, reason: given(reason) } })
      }
      done="Address corrected"
    >
      {(form) => (
        <>
          <TextField form={form} name="contact_email" label="Email" type="email" />
          <TextField form={form} name="reason" label="How you know" optional />
        </>
      )}
    </FormDialog>
  );
}
