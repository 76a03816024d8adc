import type { Schema } from "../../api/client";
import { Badge } from "../../ui/Badge";

export type User = Schema<"UserView">;

export const STAFF_ROLES: Record<Schema<"StaffRole">, string> = {
  platform_staff: "Platform staff",
  platform_admin: "Platform admin",
};

export const ROLES: Record<Schema<"Role">, string> = {
  consumer: "Consumer",
  merchant_pending: "Merchant, pending",
  merchant: "Merchant",
  ...STAFF_ROLES,
};

export const USER_STATUSES: Record<Schema<"UserStatus">, string> = {
  pending_approval: "Awaiting approval",
  active: "Active",
  invited: "Invited",
  suspended: "Suspended",
  deleted: "Deleted",
};

const TONES = {
  pending_approval: "warn",
  active: "good",
  invited: "info",
  suspended: "bad",
  deleted: "neutral",
} as const;

export const userName = (user: User) => user.name ?? user.email ?? user.phone ?? user.id;

export function UserBadge({ user }: { user: User }) {
  return <Badge tone={TONES[user.status]}>{USER_STATUSES[user.status]}</Badge>;
}
