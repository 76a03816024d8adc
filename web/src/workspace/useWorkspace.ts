import { createContext, use } from "react";
import type { Schema } from "../api/client";
import type { Me } from "../session/me";
import { rememberedOrganization } from "../session/organization";

export type Organization = Schema<"OrganizationDetail">;

export const OrganizationContext = createContext<Organization | null>(null);

/** The organization that the page is about, and what the server says that the user may do in it. */
export function useWorkspace() {
  const organization = use(OrganizationContext);
  if (!organization) throw new Error("This page needs an organization.");
  return {
    organization,
    organizationId: organization.id,
    path: { organization_id: organization.id },
    can: (permission: Schema<"Permission">) => organization.permissions.includes(permission),
  };
}

/** A member of a business that is shut is left with no permission at all. */
export const isShut = ({ permissions }: Schema<"MyMembership">) => permissions.length === 0;

/** The one last opened, or else the first that is in use. */
export function currentMembership({ memberships }: Me, chosen = rememberedOrganization()) {
  const inUse = memberships.find((membership) => !isShut(membership) && membership.status !== "archived");
  return memberships.find(({ organization_id }) => organization_id === chosen) ?? inUse ?? memberships[0];
}

/** Switches to another of the user's organizations. */
export const OpenOrganization = createContext<(id: string) => void>(() => {});
