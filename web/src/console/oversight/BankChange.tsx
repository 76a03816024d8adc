import type { Schema } from "../../api/client";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given, refuse } from "../../form/useApiForm";
import { formatTime } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Facts } from "../../ui/Facts";
import { Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import type { CaseProps } from "../case/case";
import { LANGUAGES } from "../vocabulary";
import { sign, Signatures, WithReason } from "./signing";
import { useOversight } from "./useOversight";

const describe = (account: Schema<"MaskedBankAccount"> | null) =>
  account && [account.account_holder, account.bank_name, account.bank_code, account.number].filter(Boolean).join(" · ");

/** A request for a new payout account, with all that speaks for or against it. */
export function BankChange({ detail }: CaseProps) {
  const trust = useOversight(detail).data;
  const change = trust?.bank_change;
  if (!trust || !change?.is_open) return null;
  const { requested_by: asker, holder_check: holder } = change;
  return (
    <Card
      title="The business asks to change its bank account"
      lead={`Asked ${formatTime(change.requested_at)}.${trust.second_person_for.includes("change_bank_account") ? " Two people must each approve it." : ""}`}
    >
      {change.status === "lapsed" && (
        <Notice tone="warn">
          Whoever asked has since been removed, demoted or suspended. It can only be rejected.
        </Notice>
      )}
      {change.owner_removed_at && (
        <Notice tone="warn">
          An owner was removed or demoted on {formatTime(change.owner_removed_at)}. Confirm this with them too.
        </Notice>
      )}
      {change.account?.warnings?.map(({ code, reason }) => (
        <Notice key={code} tone="warn">
          The bank code {reason}.
        </Notice>
      ))}
      <Facts
        facts={[
          ["Now", describe(trust.bank_account)],
          ["Asked for", describe(change.account)],
          holder && [
            "Holder",
            <>
              <Badge tone={holder.result === "pass" ? "good" : holder.result === "fail" ? "bad" : "warn"}>
                {holder.result === "pass" ? "Matches" : holder.result === "fail" ? "Does not match" : "Check"}
              </Badge>{" "}
              {holder.reason}
            </>,
          ],
          [
            "Asked by",
            <>
              <bdi>{[...new Set([asker?.name, asker?.email])].filter(Boolean).join(", ")}</bdi>{" "}
              <Badge tone={change.password_confirmed ? "good" : "warn"}>
                {change.password_confirmed ? "Gave their password" : "No password given"}
              </Badge>
            </>,
          ],
          [
            "Proof",
            change.proof_name ? (
              `${change.proof_name}, first among the documents`
            ) : (
              <Badge tone="warn">None was sent</Badge>
            ),
          ],
        ]}
      />
      <Signatures signatures={change.decided_by} />
      <div className="row end">
        <FormDialog
          label="Reject change"
          lead="The account stays as it is, and the owners are told by email."
          danger
          defaults={{ owner_reason: "", reason: "" }}
          send={(values) => {
            const owner_reason = given(values.owner_reason) ?? refuse("owner_reason");
            const reason = given(values.reason) ?? owner_reason;
            return sign(detail, "reject_bank_change", { change_id: change.id, owner_reason, reason });
          }}
          done="Change rejected"
        >
          {(form) => (
            <>
              <TextField
                form={form}
                name="owner_reason"
                label="What the owners are told"
                rows={3}
                hint={`They read ${LANGUAGES[detail.applicant_locale]}.`}
              />
              <TextField
                form={form}
                name="reason"
                label="For the record"
                rows={2}
                optional
                hint="Only staff see this."
              />
            </>
          )}
        </FormDialog>
        {change.status === "pending" && (
          <WithReason
            label="Approve change"
            primary
            lead="Confirm it with the business first, through a contact that you already had."
            send={(reason) => sign(detail, "approve_bank_change", { change_id: change.id, reason })}
            done="Approval recorded"
          />
        )}
      </div>
    </Card>
  );
}
