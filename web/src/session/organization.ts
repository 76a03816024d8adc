import { preferences } from "./preferences";

const KEY = "gangway.organization";

/** The organization to open next time, for a user who has several. */
export const rememberOrganization = (id: string) => preferences.set(KEY, id);
export const rememberedOrganization = () => preferences.get(KEY);
