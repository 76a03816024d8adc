import type { Schema } from "../api/client";
import { formatNumber } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Stats } from "../ui/Facts";
import { Tabs } from "../ui/Tabs";
import { workspaceText } from "./workspace.text";

export const ROLES = ["owner", "manager", "staff"] as const;

export function LifecycleBadge({ status, suspended }: { status: Schema<"Lifecycle">; suspended?: boolean }) {
  const t = useText(workspaceText);
  if (suspended) return <Badge tone="bad">{t("suspended")}</Badge>;
  return <Badge tone={status === "active" ? "good" : "neutral"}>{t(`status.${status}`)}</Badge>;
}

export function RoleCounts({ users }: { users: Schema<"RoleCounts"> | null }) {
  const t = useText(workspaceText);
  return (
    users && (
      <p className="hint">{ROLES.map((role) => `${t(`count.${role}`)} ${formatNumber(users[role])}`).join(" · ")}</p>
    )
  );
}

export function Totals({ merchants, users }: Pick<Schema<"LaunchpadMeta">, "merchants" | "users">) {
  const t = useText(workspaceText);
  const people = users ? ROLES.map((role) => [t(`count.${role}`), formatNumber(users[role])] as const) : [];
  return <Stats stats={[[t("merchants"), formatNumber(merchants.active + merchants.inactive)], ...people]} />;
}

/** Tabs for a list that leaves archived entries out unless asked. */
export function ArchiveTabs({ path, archived }: { path: string; archived: boolean }) {
  const t = useText(workspaceText);
  return (
    <Tabs
      label={t("status.archived")}
      tabs={[
        { href: path, label: t("inUse"), current: !archived },
        { href: `${path}?status=archived`, label: t("status.archived"), current: archived },
      ]}
    />
  );
}
