import type { Schema } from "../../api/client";
import { formatDate, formatList, formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { feeLines } from "../desk/fees";
import { plural } from "../vocabulary";

/** Gives a field's name as the page has it. */
export type Namer = (path: string) => string;

type Data = Record<string, unknown>;

const words = (code: unknown) => humanize(String(code)).toLowerCase();
const record = (value: unknown) => (typeof value === "object" && value !== null ? (value as Data) : {});
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const quoted = (names: unknown) => formatList(list(names).map((name) => `“${String(name)}”`));
const finding = (value: unknown, what: string) => (value === "hit" ? `a ${what} hit` : `no ${what} hit`);
const hits = (data: Data) => (list(data.hits).length > 1 ? plural(list(data.hits).length, "hit") : "a hit");
const ending = (account: unknown) => (record(account).number ? ` to ${String(record(account).number)}` : "");
const named = (fields: unknown, name: Namer) => formatList(list(fields).map((field) => name(String(field))));
const update = (changed: unknown, name: Namer) =>
  list(changed).length > 0 ? `an update of ${named(changed, name)}` : "the answers as they were";
const terms = ({ tier, fees }: Data) => {
  const lines = feeLines(record(fees));
  return `${words(tier)}${lines.length > 0 ? ` (${lines.join(", ")})` : ""}`;
};

/** What the actor did. An action that is not here is told by its label. */
const DEEDS: Partial<Record<Schema<"AuditAction">, (data: Data, name: Namer, actor: string | null) => string>> = {
  approve: () => "approved the case",
  assigned({ assigned_to }, _, actor) {
    const { id, name } = record(assigned_to);
    return !id ? "left the case unassigned" : id === actor ? "took the case" : `gave the case to ${String(name)}`;
  },
  bank_account_changed: ({ payout_account }) => `changed the payout account${ending(payout_account)}`,
  bank_change_cancelled: () => "took back the request for a new payout account",
  bank_change_endorsed: () => "gave the first of two approvals for the new payout account",
  bank_change_lapsed: () => "closed the request for a new payout account",
  bank_change_rejected: () => "refused the new payout account",
  bank_change_requested: ({ requested_account }) => `asked to change the payout account${ending(requested_account)}`,
  business_closed: () => "closed the business",
  erased: () => "erased the case",
  legal_hold_lifted: () => "lifted the legal hold",
  legal_hold_placed: () => "placed a legal hold",
  case_exported: () => "exported the case file",
  claimed: () => "proved the address that the application came from",
  contract: ({ signed_at }) => `recorded the contract, signed on ${formatDate(String(signed_at))}`,
  created: () => "started this",
  deadline_moved: ({ fields, deadline }, name) =>
    `moved the deadline of ${named(fields, name)} to ${formatTime(String(deadline))}`,
  document_uploaded: ({ field }, name) => `uploaded “${name(String(field))}”`,
  documents_opened: ({ document_ids }) => `opened ${plural(list(document_ids).length, "document")}`,
  endorsed: ({ duty }) => `endorsed ${duty === "clear_hit" ? "clearing the hit" : "the approval"}`,
  fees_corrected: (data) => `changed the fees from ${terms(record(data.previous))} to ${terms(data)}`,
  hit_cleared: (data) => `cleared ${hits(data)}`,
  hit_clearing_proposed: (data) => `proposed to clear ${hits(data)}`,
  hit_confirmed: (data) => `confirmed ${hits(data)}`,
  hits_raised: (data) =>
    `found ${hits(data)} on ${formatList([...new Set(list(data.hits).map((hit) => String(record(hit).list)))])}`,
  identity_accepted: () => "accepted the business's new identity",
  identity_changed: ({ changed }) => `changed the business's ${formatList(list(changed).map(words))}`,
  identity_held: () => "held its payouts until the change is accepted",
  identity_restored: () => "put the business's identity back as it was reviewed",
  information_requested: ({ items }, name) =>
    `asked about ${formatList(
      list(items)
        .map(record)
        .map(({ field, label, reason }) => `${String(label ?? name(String(field)))} (“${String(reason)}”)`),
    )}`,
  invite_resent: () => "sent the owner's invite again",
  kyc_review: ({ verified }) => (verified ? "verified the documents" : "could not verify the documents"),
  kyc_submitted: () => "sent the business's documents",
  mdr_assign: (data) => `assigned the fees of ${terms(data)}`,
  note_added: () => "wrote a note",
  provider_updated: ({ onboarding_state }) =>
    onboarding_state ? `reported the seller as ${words(onboarding_state)}` : "reported on its verification",
  proposal_accepted: ({ changed }, name) => `accepted ${update(changed, name)}`,
  proposal_refused: ({ changed }, name) => `refused ${update(changed, name)}`,
  proposal_submitted: ({ changed }, name) => `sent ${update(changed, name)}`,
  proposal_withdrawn: () => "took back the update",
  provisioned: () => "set up the business's organization",
  reinstated: () => "reinstated the business",
  request_withdrawn: ({ fields }, name) => `withdrew the request for ${named(fields, name)}`,
  reject: () => "rejected the application",
  resubmitted: ({ changed }, name) =>
    `submitted the application again${list(changed).length > 0 ? `, changing ${formatList(list(changed).map(String).map(name))}` : ""}`,
  revealed: ({ field }, name) => `revealed “${name(String(field))}”`,
  risk_rated: ({ risk_level, risk_score }) =>
    `set the risk to ${words(risk_level)}${typeof risk_score === "number" ? `, with a score of ${risk_score}` : ""}`,
  rules_applied: ({ policy_version, rules, failed }) =>
    [
      `ran as version ${String(policy_version)}`,
      list(rules).length > 0 ? `${quoted(rules)} held` : "none held",
      ...(list(failed).length > 0 ? [`${quoted(failed)} failed`] : []),
    ].join("; "),
  second_look: ({ agrees }) => `looked again at the rule's approval, and ${agrees ? "agreed" : "disagreed"}`,
  screening: ({ sanctions, pep, risk_score }) =>
    `recorded ${finding(sanctions, "sanctions")}, ${finding(pep, "PEP")} and a risk score of ${String(risk_score)}`,
  submitted: () => "submitted the application",
  suspended: () => "suspended it",
  tax_identity_changed: () => "changed a merchant's tax details",
  unlocked: () => "sent the application back, with every answer open",
};

/** Hashes and ids prove things in the exported case file, but tell a reader nothing. */
const TECHNICAL = /sha256|hash|digest|^basis$|^evidence$|(^|_)ids?$|^consents$|^code$|^reason$|^notes$/;
const OPAQUE = /^([0-9A-HJKMNP-TV-Z]{26}|[0-9a-f]{32,})$/;
const FIELD = /^(business|owners|bank|products|documents|review)\.[\w.-]+$/;

function plain(value: unknown, name: Namer): string {
  if (Array.isArray(value)) return formatList(value.map((member) => plain(member, name)).filter(Boolean));
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "object" && value !== null) return particulars(value as Data, name).join(", ");
  const text = String(value ?? "");
  if (/^\d{4}-\d\d-\d\d(T|$)/.test(text)) return formatDate(text);
  return OPAQUE.test(text) ? "" : FIELD.test(text) ? name(text) : /^[a-z]+(_[a-z]+)+$/.test(text) ? words(text) : text;
}

const particulars = (data: Data, name: Namer) =>
  Object.entries(data).flatMap(([key, value]) => {
    const text = TECHNICAL.test(key) ? "" : plain(value, name);
    return text ? [`${words(key)}: ${text}`] : [];
  });

/** An audit event in a sentence or two. */
export function sentence({ action, actor, actor_name, data }: Schema<"AuditEvent">, name: Namer) {
  if ("erased_by" in data) return "What this said has been erased.";
  const deed = DEEDS[action]?.(data, name, actor);
  const by = typeof data.rule === "string" ? `The rule “${data.rule}”` : actor_name;
  const who = actor_name === "finix" ? "Finix" : (by ?? (action === "submitted" ? "A visitor" : "The system"));
  const rest = deed ? "" : particulars(data, name).join("; ");
  const said = data.reason ?? data.notes;
  return [
    deed ? `${who} ${deed}.` : `${who} did this${rest && ` (${rest})`}.`,
    typeof said === "string" && `They wrote: “${said}”`,
    typeof data.owner_reason === "string" && `The owners were told: “${data.owner_reason}”`,
  ]
    .filter(Boolean)
    .join(" ");
}
