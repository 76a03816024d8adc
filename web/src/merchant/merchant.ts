import { useQuery } from "@tanstack/react-query";
import { api, whole, type Body, type Schema } from "../api/client";
import { refresh } from "../api/queries";
import { localName } from "../i18n/format";
import { useWorkspace } from "../workspace/useWorkspace";

export const MERCHANT = "/organizations/{organization_id}/merchants/{merchant_id}";

export type Merchant = Schema<"MerchantInFull">;
export type MerchantChange = Body<typeof MERCHANT, "patch">;

export interface SectionProps {
  merchant: Merchant;
  /** Saves against the version that the section was opened with, then shows the section afresh. */
  save: (change: MerchantChange) => Promise<void>;
  /** Whether the caller has a permission, at a merchant that can still be changed. */
  may: (permission: Schema<"Permission">) => boolean;
}

export const merchantPath = ({ id, organization_id }: Merchant) => ({ organization_id, merchant_id: id });

export async function saveMerchant(merchant: Merchant, body: MerchantChange) {
  await api.PATCH(MERCHANT, { params: { path: merchantPath(merchant) }, body });
  await refresh();
}

/** Every merchant in use, to choose from. */
export function useMerchantOptions() {
  const { path } = useWorkspace();
  async function queryFn() {
    const merchants: Schema<"MerchantSummary">[] = [];
    for (let cursor: string | undefined; ;) {
      const page = await whole(
        api.GET("/organizations/{organization_id}/merchants", { params: { path, query: { per_page: 100, cursor } } }),
      );
      merchants.push(...page.data);
      if (!page.meta.cursor) return merchants;
      cursor = page.meta.cursor;
    }
  }
  const merchants = useQuery({ queryKey: ["merchant-options", path], queryFn, staleTime: 60_000 }).data ?? [];
  return merchants.map(({ id, name }) => ({ value: id, label: localName(name) }));
}
