import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, data } from "../api/client";
import { useText } from "../i18n/translate";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { OrganizationContext } from "./useWorkspace";
import { workspaceText } from "./workspace.text";

export function InOrganization({ id, children }: { id: string; children: ReactNode }) {
  const t = useText(workspaceText);
  const organization = useQuery({
    queryKey: ["organization", id],
    queryFn: () => data(api.GET("/organizations/{organization_id}", { params: { path: { organization_id: id } } })),
  });
  return (
    <Loaded query={organization}>
      {(organization) => (
        <OrganizationContext key={organization.id} value={organization}>
          <div className="stack">
            {organization.status !== "active" && <Notice tone="warn">{t(`is.${organization.status}`)}</Notice>}
            {children}
          </div>
        </OrganizationContext>
      )}
    </Loaded>
  );
}
