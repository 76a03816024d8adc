import { useEffect } from "react";
import { Redirect } from "wouter";

const inConsole = (path: string) => /^\/team(-login)?([/?]|$)/.test(path);

/** Redirects, with a full load when the destination is in the other bundle. */
export function Go({ to }: { to: string }) {
  const leaves = inConsole(to) !== inConsole(location.pathname);
  useEffect(() => {
    if (leaves) location.replace(to);
  }, [leaves, to]);
  return leaves ? null : <Redirect replace to={to} />;
}

/** The sign-in page, remembering this one. */
export const signInAt = (page: string) => `${page}?next=${encodeURIComponent(location.pathname + location.search)}`;
