import { FileUp, Plus } from "lucide-react";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { useFilters } from "../ui/filters";
import { Loaded } from "../ui/Loaded";
import { Page } from "../ui/Page";
import { Pager } from "../ui/Table";
import { ArchiveTabs } from "../workspace/badges";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { importText } from "./import.text";
import { merchantText } from "./merchant.text";
import { MerchantTiles, useLaunchpad } from "./MerchantTiles";

export function Launchpad() {
  const [t, w, i] = [useText(merchantText), useText(workspaceText), useText(importText)];
  const { filters, page, onPage } = useFilters("status");
  const archived = filters.status === "archived";
  const launchpad = useLaunchpad({ page, per_page: 24, status: archived ? "archived" : undefined });
  const actions = useWorkspace().can("manage_organization") && (
    <>
      <LinkButton icon={FileUp} href="/merchants/import">
        {i("title")}
      </LinkButton>
      <LinkButton variant="primary" icon={Plus} href="/merchants/new">
        {t("add")}
      </LinkButton>
    </>
  );
  return (
    <Page title={w("merchants")} lead={t("lead")} actions={actions}>
      <ArchiveTabs path="/merchants" archived={archived} />
      <Loaded query={launchpad}>
        {({ data, meta }) => (
          <>
            <MerchantTiles merchants={data} />
            <Pager meta={meta} onPage={onPage} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
