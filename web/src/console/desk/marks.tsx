import type { Schema } from "../../api/client";
import { formatMoney } from "../../i18n/format";
import { Badge } from "../../ui/Badge";

export const WORK_KINDS: Record<Schema<"WorkKind">, string> = {
  review: "Review",
  provisioning: "Provisioning",
  documents: "Documents to verify",
  fees: "Fees to assign",
  hits: "Screening hit",
  answer: "Answer to a request",
  proposal: "Reported change",
  periodic_review: "Periodic review",
  bank_change: "Bank account change",
  identity_change: "Change of identity",
  second_look: "Second look",
  retention_ended: "Due for erasure",
};

type Card = Pick<Schema<"QueueEntry">, "resubmitted" | "kyc_failed" | "figures" | "declared_volume">;

/** What a reviewer should know of a case before opening it. */
export function Marks({ card, waits }: { card: Card; waits: Schema<"WorkKind">[] }) {
  return (
    <>
      {waits.map((kind) => (
        <Badge key={kind} tone={kind === "hits" ? "bad" : kind.endsWith("_change") ? "warn" : "info"}>
          {WORK_KINDS[kind]}
        </Badge>
      ))}
      {card.kyc_failed && <Badge tone="bad">KYC failed</Badge>}
      {card.resubmitted && <Badge tone="warn">Resubmitted</Badge>}
    </>
  );
}

/** As the host reported it, or until then as the applicant expects it. */
export function Volume({ card: { figures, declared_volume } }: { card: Card }) {
  if (figures) {
    return (
      <div>
        {formatMoney(figures.monthly_volume, figures.currency)}
        {figures.chargeback_rate !== null && <span className="subline">{figures.chargeback_rate}% chargebacks</span>}
      </div>
    );
  }
  if (!declared_volume) return "—";
  return (
    <div>
      {formatMoney(declared_volume.amount, declared_volume.currency)}
      <span className="subline">declared</span>
    </div>
  );
}
