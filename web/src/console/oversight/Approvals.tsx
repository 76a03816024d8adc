import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { formatTime } from "../../i18n/format";
import { humanize, useText } from "../../i18n/translate";
import { Facts } from "../../ui/Facts";
import { Card } from "../../ui/Page";
import type { CaseProps } from "../case/case";
import { sign, Signatures, WithReason } from "./signing";
import { useOversight } from "./useOversight";

const ENDORSEMENTS = {
  clear_hit: { action: "endorse_clearing", title: "Clearing the recorded hit takes two people" },
  approve_high_risk: { action: "endorse_approval", title: "Approving a high-risk case takes two people" },
} as const;

/** What in this case waits for a signature: a colleague's endorsement. */
export function PendingApprovals({ detail }: CaseProps) {
  const trust = useOversight(detail).data;
  if (!trust) return null;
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
    </>
  );
}

/** What each approval rested on. The exported case file has its hashes. */
export function Evidence({ detail }: CaseProps) {
  const t = useText(answersText);
  return useOversight(detail).data?.approvals.map(({ at, evidence }) => (
    <Card key={at} title="What the approval rested on" lead={formatTime(at)}>
      <Facts
        facts={[
          ["Records", Object.keys(evidence.parts).map(humanize).join(", ")],
          [
            "Documents",
            Object.keys(evidence.documents)
              .map((field) => fullLabel(detail, field, t))
              .join("\n") || "None",
          ],
          ["Lists", evidence.lists.map(({ name }) => name).join("\n") || "None was loaded"],
          evidence.endorsed_by && ["Endorsed by", evidence.endorsed_by.name],
        ]}
      />
    </Card>
  ));
}
