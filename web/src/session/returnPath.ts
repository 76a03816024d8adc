/** The page named by `?next=`, if it is one of ours. Anyone can write that parameter into a link. */
export function returnPath(search: string, origin: string) {
  const next = new URLSearchParams(search).get("next");
  if (!next || !URL.canParse(next, origin)) return undefined;
  const url = new URL(next, origin);
  return url.origin === origin && /^\/[a-z]/.test(url.pathname) ? url.pathname + url.search : undefined;
}
