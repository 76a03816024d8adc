import { api, type Body, type Schema } from "../../api/client";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { formatTime } from "../../i18n/format";
import type { Case } from "../case/case";

export function sign({ id }: Case, action: Schema<"TrustAction">, body: Body<"/platform/signups/{id}/trust/{action}">) {
  return api.POST("/platform/signups/{id}/trust/{action}", { params: { path: { id, action } }, body });
}

interface Props {
  label: string;
  lead: string;
  primary?: boolean;
  danger?: boolean;
  send: (reason: string) => Promise<unknown>;
  done: string;
}

/** A decision that goes on the record with its reason. */
export function WithReason({ primary, send, ...text }: Props) {
  return (
    <FormDialog
      {...text}
      button={{ variant: primary ? "primary" : undefined }}
      defaults={{ reason: "" }}
      send={({ reason }) => send(reason)}
    >
      {(form) => (
        <TextField form={form} name="reason" label="Reason" rows={3} hint="It goes on the record with your name." />
      )}
    </FormDialog>
  );
}

export function Signatures({ signatures }: { signatures: Schema<"StaffSignature">[] }) {
  return signatures.map(({ id, name, at, reason }) => (
    <div key={`${id} ${at}`} className="inset small">
      <strong>{name}</strong> <span className="muted">{formatTime(at)}</span>
      <p className="prose">{reason}</p>
    </div>
  ));
}
