import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Building2 } from "lucide-react";
import type { ReactNode } from "react";
import { api, whole, type Schema } from "../api/client";
import { common } from "../i18n/common.text";
import { formatNumber } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { useFilters } from "../ui/filters";
import { Empty, Loaded } from "../ui/Loaded";
import { Pager } from "../ui/Table";
import { ArchiveTabs, LifecycleBadge, RoleCounts } from "../workspace/badges";
import { workspaceText } from "../workspace/workspace.text";
import { organizationText } from "./organization.text";

/** The organizations that the caller may see: their own, or for staff all of them. */
export function OrganizationTiles({
  path,
  opener,
}: {
  path: string;
  opener: (organization: Schema<"OrganizationCard">) => ReactNode;
}) {
  const [t, w, c] = [useText(organizationText), useText(workspaceText), useText(common)];
  const { filters, page, onPage } = useFilters("status");
  const status = filters.status === "archived" ? "archived" : undefined;
  const launchpad = useQuery({
    queryKey: ["organizations", status, page],
    queryFn: () => whole(api.GET("/launchpad", { params: { query: { status, page, per_page: 24 } } })),
    placeholderData: keepPreviousData,
  });
  return (
    <>
      <ArchiveTabs path={path} archived={status !== undefined} />
      <Loaded query={launchpad}>
        {({ data, meta }) => (
          <>
            {data.length === 0 && (
              <div className="card">
                <Empty icon={Building2} title={t("none")} />
              </div>
            )}
            <ul className="tiles">
              {data.map((organization) => (
                <li key={organization.id} className="card stack tight">
                  <div>{opener(organization)}</div>
                  <div className="row">
                    <LifecycleBadge {...organization} />
                    {organization.role && <Badge>{c(`role.${organization.role}`)}</Badge>}
                  </div>
                  <p className="hint">
                    {organization.slug} · {w("merchants")}{" "}
                    {formatNumber(organization.merchants.active + organization.merchants.inactive)}
                  </p>
                  <RoleCounts users={organization.users} />
                </li>
              ))}
            </ul>
            <Pager meta={meta} onPage={onPage} />
          </>
        )}
      </Loaded>
    </>
  );
}
