import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../../api/client";
import { formatTime, localName } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { ErrorNotice, Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { caseParams, type CaseProps } from "../case/case";
import { WithReason } from "./signing";

const HOLDS: Record<Schema<"HoldCode">, string> = {
  not_reviewed: "It has no approved case",
  suspended: "Staff have suspended it",
  provider_stopped: "Finix has stopped it",
  paused: "Its owner has paused it",
  closed: "Its owner has closed it",
  sanctions_match: "A sanctions hit is confirmed",
  screening_review: "A sanctions hit is undecided",
  under_review: "It is under review",
  documents_unverified: "Its documents are not verified",
  fees_unassigned: "It takes payments and has no fees",
  requirements_past_due: "Something that it was asked for is past its deadline",
  identity_changed: "Its identity has changed since it was reviewed",
};

/** What a business may not do, and why. It shows nothing for one without holds. */
export function StaffHolds({ standing: { capabilities, holds } }: { standing: Schema<"Standing"> }) {
  if (holds.length === 0) return null;
  return (
    <Notice tone="warn" title={capabilities.sell ? "It sells, and its payouts are held" : "It cannot sell or be paid"}>
      <ul className="due-list">
        {holds.map(({ code, since }) => (
          <li key={code}>
            {HOLDS[code]}, since {formatTime(since)}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

type Identity = Schema<"BusinessIdentity">;

const PARTS: [part: Schema<"IdentityPart">, label: string, value: (identity: Identity) => string | null][] = [
  ["headquarter", "Headquarter", (it) => (it.headquarter_name ? localName(it.headquarter_name) : it.headquarter_id)],
  ["legal_name", "Legal name", (it) => it.legal_name],
  ["tax_code", "Tax code", (it) => it.tax_code],
  ["vat_number", "VAT number", (it) => it.vat_number],
  ["owners", "Owners", (it) => it.owners.map(({ name }) => name).join(", ")],
];

/** What was reviewed beside what the business is now, while a change waits for a decision. */
export function IdentityChange({ detail }: CaseProps) {
  const standing = useQuery({
    queryKey: ["standing", detail.id],
    queryFn: () => data(api.GET("/platform/signups/{id}/standing", caseParams(detail))),
    enabled: detail.tenant !== null && ["approved", "suspended"].includes(detail.status),
    // Like the case itself, it must not change under whoever is deciding on it.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });
  const change = standing.data?.identity_change;
  if (!change) return <ErrorNotice error={standing.error} quiet />;
  const decide = (decision: Schema<"IdentityVerdict">) => (reason: string) =>
    api.POST("/platform/signups/{id}/standing", {
      ...caseParams(detail),
      body: { change_id: change.id, decision, reason },
    });
  return (
    <Card
      title="The business has changed since it was reviewed"
      lead={
        change.predates_holds
          ? "This happened before there were holds, and holds nothing unless you say so."
          : `Noticed ${formatTime(change.since)}. Its payouts are held until you accept this or the owner undoes it.`
      }
    >
      <Table
        label="Identity"
        rows={PARTS}
        rowKey={([part]) => part}
        columns={{
          Part: ([part, label]) => (
            <>
              {label} {change.changed.includes(part) && <Badge tone="warn">Changed</Badge>}
            </>
          ),
          Reviewed: ([, , value]) => <bdi>{value(change.reviewed) || "—"}</bdi>,
          Now: ([, , value]) => <bdi>{value(change.current) || "—"}</bdi>,
        }}
      />
      <div className="row end">
        {change.predates_holds && (
          <WithReason
            label="Hold payouts"
            lead="Until the change is accepted or undone."
            danger
            send={decide("hold")}
            done="Payouts held"
          />
        )}
        <WithReason
          label="Accept the new identity"
          primary
          lead="It becomes what later changes are compared with."
          send={decide("accept")}
          done="Change accepted"
        />
      </div>
    </Card>
  );
}
