import { preferences } from "./preferences";

const KEY = "gangway.organization";

/** The organization to open next time, for a user who has several. */
export const rememberOrganization = (id: string) => preferences.set(KEY, id);
export const rememberedOrganization = () => preferences.get(KEY);

/** A mail's link names the organization that it is about. It counts only for one of its members. */
export function rememberLinkedOrganization() {
  const named = new URLSearchParams(location.search).get("organization");
  if (named) rememberOrganization(named);
}
