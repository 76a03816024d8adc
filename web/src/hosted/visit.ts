export interface Visit {
  token: string;
  refreshUrl?: string | null;
  returnUrl?: string | null;
}

const KEY = "gangway.visit";
let held: Visit | undefined;

/** A link's session belongs to its tab: it outlasts a reload, and no other tab or later visitor finds it. */
export function keepVisit(visit: Visit) {
  held = visit;
  try {
    sessionStorage.setItem(KEY, JSON.stringify(visit));
  } catch {
    // It then lasts until the page is left.
  }
}

export function keptVisit(): Visit | undefined {
  try {
    return held ?? JSON.parse(sessionStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}
