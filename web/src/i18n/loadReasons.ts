import type { Catalog } from "./translate";

let catalog: Catalog = {};

/** No page needs these to appear, so they are fetched beside it. Until they come, the server's English stands in. */
export const reasonsLoading = import("./reasons.text").then(
  ({ reasons }) => void (catalog = reasons),
  () => undefined,
);

export const loadedReasons = () => catalog;
