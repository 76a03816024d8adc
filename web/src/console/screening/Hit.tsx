import { api, type Schema } from "../../api/client";
import { formatPercent } from "../../i18n/format";
import { Badge, type Tone } from "../../ui/Badge";
import { Facts } from "../../ui/Facts";
import type { CaseProps } from "../case/case";
import { Signatures, WithReason } from "../oversight/signing";
import { Chain } from "./Chain";
import { Comparison } from "./Comparison";
import { KINDS } from "./listForms";

export const ROLES: Record<Schema<"PartyRole">, string> = {
  business: "Business",
  contact: "Contact",
  owner: "Owner",
  holding_company: "Holding company",
  account_holder: "Account holder",
  merchant: "Merchant",
};

const STATES: Record<Schema<"HitStatus">, [string, Tone]> = {
  open: ["Open", "warn"],
  awaiting_second: ["Awaiting a second person", "info"],
  cleared: ["Cleared", "good"],
  confirmed: ["Confirmed", "bad"],
  lapsed: ["No longer matches", "neutral"],
};

const REASONS: Record<Schema<"MatchFindingCode">, string> = {
  same_identifier: "Same passport, id or registration number",
  same_country: "Same country",
  different_country: "Another country",
  same_words: "Same words",
  spelling: "Another spelling",
  script: "Same name in another script",
  typo: "A likely typing slip",
  spacing: "Words joined or split",
  initial: "An initial",
  acronym: "An acronym",
  name_variant: "A known variant of the name",
  word_order: "Another word order",
  extra_words: "Extra words",
  different_words: "Words that differ",
  legal_form: "Legal form",
  common_name: "A common name",
  weak_alias: "A weak alias",
  other_kind: "A person against a company",
  birth_date_same: "Same birth date",
  birth_date_near: "Close birth date",
  birth_date_different: "Different birth date",
};

export const listVersion = ({ name, version }: Schema<"UsedList">) => `${name} (${version.slice(0, 12)})`;

/** What confirming a hit does. */
function confirming({ tenant, status }: CaseProps["detail"], { kind }: Schema<"ScreeningHit">) {
  if (tenant === null || !["approved", "suspended"].includes(status))
    return "The case cannot go on while a hit stands confirmed.";
  return (kind ?? "sanctions") === "sanctions"
    ? "The business stops selling at once, and its members are shut out. They are told only that it is under review."
    : "The business goes on selling, as only a sanctions list holds it.";
}

export function Hit({ detail, hit, twoPeople }: CaseProps & { hit: Schema<"ScreeningHit">; twoPeople: boolean }) {
  const [state, tone] = STATES[hit.status];
  const { entry, blocked_percent: blocked } = hit;
  const decide = (action: Schema<"Verdict">) => (reason: string) =>
    api.POST("/platform/signups/{id}/hits/{hit_id}/{action}", {
      params: { path: { id: detail.id, hit_id: hit.id, action } },
      body: { reason },
    });
  return (
    <section className="card stack" aria-label={`Hit on ${hit.name}`}>
      <div className="row">
        <h2>
          <bdi>{hit.name}</bdi>
        </h2>
        <Badge tone={tone}>{state}</Badge>
        <Badge>{ROLES[hit.role]}</Badge>
        <Badge>{blocked ? "50 percent rule" : `Score ${hit.score.toFixed(2)}`}</Badge>
      </div>
      {hit.predates_holds && hit.status === "open" && (
        <p className="muted small">An upgrade found this hit. It holds nothing unless it is confirmed.</p>
      )}
      {blocked ? <Chain hit={hit} /> : <Comparison hit={hit} />}
      <div className="columns">
        <div className="stack tight">
          <h3>Why it matched</h3>
          <ul className="due-list small">
            {blocked && (
              <li>
                Parties with a sanctions hit, and companies that they block, hold {formatPercent(blocked)} of it. This
                hit lapses when theirs are cleared.
              </li>
            )}
            {hit.reasons.map(({ code, detail }) => (
              <li key={code + detail}>
                {REASONS[code]} <bdi className="muted">{detail}</bdi>
              </li>
            ))}
          </ul>
        </div>
        <div className="stack tight">
          <h3>What the list says</h3>
          <Facts
            facts={[
              !!blocked && ["Listed", entry.name],
              !!entry.program && ["Programme", entry.program],
              !!entry.remarks && ["Remarks", entry.remarks],
              ["Entry", entry.id],
              ["Kind of list", KINDS[hit.kind ?? "sanctions"]],
              ["List version", listVersion(hit.list)],
            ]}
          />
        </div>
      </div>
      <Signatures signatures={hit.decided_by} />
      <div className="row end divided actions">
        {hit.status !== "confirmed" && hit.status !== "lapsed" && (
          <WithReason
            label="Confirm hit"
            lead={confirming(detail, hit)}
            danger
            send={decide("confirm")}
            done="Hit confirmed"
          />
        )}
        {hit.status !== "cleared" && hit.status !== "lapsed" && (
          <WithReason
            label="Clear hit"
            primary
            lead={`It stays cleared until the person changes, or the entry gives a new reason to look.${twoPeople ? " Two people must each clear it." : ""}`}
            send={decide("clear")}
            done="Decision recorded"
          />
        )}
      </div>
    </section>
  );
}
