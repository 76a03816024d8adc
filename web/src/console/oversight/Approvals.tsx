import { api, type Body, type Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { formatTime } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Facts } from "../../ui/Facts";
import { Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import type { Case, CaseProps } from "../case/case";
import { listVersion } from "../screening/Hit";
import { Signatures, WithReason } from "./signing";
import { useOversight } from "./useOversight";

const ENDORSEMENTS = {
  clear_hit: { action: "endorse_clearing", title: "Clearing the recorded hit takes two people" },
  approve_high_risk: { action: "endorse_approval", title: "Approving a high-risk case takes two people" },
} as const;

function sign({ id }: Case, action: Schema<"TrustAction">, body: Body<"/platform/signups/{id}/trust/{action}">) {
  return api.POST("/platform/signups/{id}/trust/{action}", { params: { path: { id, action } }, body });
}

const describe = (account: Schema<"MaskedBankAccount"> | null) =>
  account && [account.account_holder, account.bank_name, account.bank_code, account.number].filter(Boolean).join(" · ");

/** What in this case waits for a signature: a colleague's endorsement, or a change of bank account. */
export function PendingApprovals({ detail }: CaseProps) {
  const trust = useOversight(detail).data;
  if (!trust) return null;
  const change = trust.bank_change;
  const lead =
    "One person endorses it here, and another takes the step. Endorse last: any later step, rating or hit ends the endorsement.";
  return (
    <>
      {trust.endorsements_due.map(
        (duty) =>
          duty !== "change_bank_account" && (
            <Card
              key={duty}
              title={ENDORSEMENTS[duty].title}
              lead={lead}
              actions={
                <WithReason
                  label="Endorse"
                  lead={lead}
                  send={(reason) => sign(detail, ENDORSEMENTS[duty].action, { reason, version: detail.version })}
                  done="Endorsed"
                />
              }
            >
              <Signatures signatures={trust.endorsements.filter((given) => given.duty === duty).map(({ by }) => by)} />
            </Card>
          ),
      )}
      {change?.is_open && (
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
          <Facts
            facts={[
              ["Now", describe(trust.bank_account)],
              ["Asked for", describe(change.account)],
            ]}
          />
          <Signatures signatures={change.decided_by} />
          <div className="row end">
            <WithReason
              label="Reject change"
              lead="The account stays as it is."
              danger
              send={(reason) => sign(detail, "reject_bank_change", { change_id: change.id, reason })}
              done="Change rejected"
            />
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
      )}
    </>
  );
}

/** The hashes that each approval rested on. */
export function Evidence({ detail }: CaseProps) {
  const t = useText(answersText);
  return useOversight(detail).data?.approvals.map(({ at, evidence }) => (
    <Card key={at} title="What the approval rested on" lead={formatTime(at)}>
      <Facts
        facts={[
          ...Object.entries({ ...evidence.parts, ...evidence.documents }).map(
            ([part, hash]) => [fullLabel(detail, part, t), <code title={hash}>{hash.slice(0, 16)}</code>] as const,
          ),
          ["Lists", evidence.lists.map(listVersion).join("\n")],
          evidence.endorsed_by && ["Endorsed by", evidence.endorsed_by.name],
        ]}
      />
    </Card>
  ));
}
