import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Store } from "lucide-react";
import { Link } from "wouter";
import { api, whole, type Query, type Schema } from "../api/client";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Empty } from "../ui/Loaded";
import { Completion } from "../ui/Stepper";
import { LifecycleBadge, RoleCounts } from "../workspace/badges";
import { useWorkspace } from "../workspace/useWorkspace";
import { merchantText } from "./merchant.text";

export function useLaunchpad(query: Query<"/organizations/{organization_id}/launchpad">) {
  const { path } = useWorkspace();
  return useQuery({
    queryKey: ["launchpad", path, query],
    queryFn: () => whole(api.GET("/organizations/{organization_id}/launchpad", { params: { path, query } })),
    placeholderData: keepPreviousData,
  });
}

/** The section of a merchant's page where each setup step is done. Products and people are added elsewhere. */
const SECTIONS: Partial<Record<Schema<"MerchantStepKey">, string>> = {
  sale_channel: "/catalog",
  finance_account: "/finance",
  tax_info: "/tax",
};

export function MerchantTiles({ merchants }: { merchants: Schema<"MerchantCard">[] }) {
  const t = useText(merchantText);
  const sets = useWorkspace().can("change_settings");
  if (merchants.length === 0)
    return (
      <div className="card">
        <Empty icon={Store} title={t("none")} />
      </div>
    );
  return (
    <ul className="tiles">
      {merchants.map(({ id, name, slug, city, status, is_headquarter, setup, users }) => {
        const next = setup.steps.find((step) => !step.complete)?.key;
        const hint = next && t("nextStep", { step: t(`step.${next}`) });
        return (
          <li key={id} className="card stack tight">
            <div className="row">
              <Link className="tile-link" href={`/merchants/${id}`}>
                <bdi>{localName(name)}</bdi>
              </Link>
              {is_headquarter && <Badge tone="info">{t("headquarter")}</Badge>}
              {status !== "active" && <LifecycleBadge status={status} />}
            </div>
            <p className="hint">{[city, slug].filter(Boolean).join(" · ")}</p>
            <RoleCounts users={users} />
            <Completion done={setup.completed} total={setup.total} />
            {next && (
              <p className="small">
                {sets && next !== "product" ? (
                  <Link href={next === "employee" ? "/members" : `/merchants/${id}${SECTIONS[next] ?? ""}`}>
                    {hint}
                  </Link>
                ) : (
                  hint
                )}
              </p>
            )}
          </li>
        );
      })}
    </ul>
  );
}
