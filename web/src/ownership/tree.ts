import type { Schema } from "../api/client";

type Stake = Schema<"Stake">;

export const BUSINESS = "business";

/** One box of the chart. Without an id it is the part of a company whose holders are not named. */
export interface Branch {
  id?: string;
  percent?: number;
  /** Its holders hang from another box, as it holds through several chains or in a circle. */
  repeated?: boolean;
  holders: Branch[];
}

/** Unfolds the holdings from the business up. Each company is unfolded once, where it is nearest to the business. */
export function unfold(stakes: Stake[], isOpen: (id: string) => boolean): Branch {
  const root: Branch = { id: BUSINESS, holders: [] };
  const [queue, seen] = [[root], new Set<string>()];
  for (const branch of queue) {
    if (branch.id === undefined) continue;
    const held = stakes.filter(({ of }) => of === branch.id);
    branch.repeated = seen.has(branch.id) && held.length > 0;
    if (branch.repeated) continue;
    seen.add(branch.id);
    branch.holders = held.map(({ owner, percent }) => ({ id: owner, percent, holders: [] }));
    const rest = 100 - held.reduce((sum, { percent }) => sum + percent, 0);
    if (rest >= 0.05 && isOpen(branch.id)) branch.holders.push({ percent: rest, holders: [] });
    queue.push(...branch.holders);
  }
  return root;
}

/** How many boxes stand side by side. */
export const breadth = ({ holders }: Branch): number => holders.reduce((sum, holder) => sum + breadth(holder), 0) || 1;
