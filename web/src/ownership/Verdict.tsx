import type { Filled } from "../application/form";
import { formatDate, formatPercent } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Notice } from "../ui/Notice";
import { ownershipText } from "./ownership.text";

interface Props {
  form: Filled;
  id: string;
}

/** What the server makes of a person's shares. */
export function Verdict({ form, id }: Props) {
  const t = useText(ownershipText);
  const share = form.ownership.people.find((person) => person.id === id);
  if (!share) return null;
  return (
    <p className="row small">
      {share.is_beneficial_owner && <Badge tone="info">{t("beneficial")}</Badge>}
      {share.effective_percent > 0 && <span>{t("inAll", { percent: formatPercent(share.effective_percent) })}</span>}
      <span className="muted">{t(`ground.${share.reason_code}`)}</span>
    </p>
  );
}

/** Where a person who was mailed a link has got to. */
export function LinkState({ form, id }: Props) {
  const t = useText(ownershipText);
  const link = form.owner_links[id];
  if (!link) return null;
  const awaited = form.requirements.currently_due.includes(`owners.people.${id}.details`);
  const needed = form.ownership.people.some((person) => person.id === id && person.needs_identity);
  const ended = awaited ? "again" : "expired";
  const state = !awaited && (needed || link.status === "answered") ? "given" : link.status === "sent" ? "sent" : ended;
  return (
    <Notice tone={state === "given" ? "good" : state === "again" ? "warn" : "info"}>
      {t(`link.${state}`, { email: link.email, date: formatDate(link.expires_at) })}
    </Notice>
  );
}
