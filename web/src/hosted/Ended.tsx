import { Link2Off } from "lucide-react";
import { useEffect } from "react";
import { useText } from "../i18n/translate";
import { Skeleton } from "../ui/Loaded";
import { Panel } from "../ui/Page";
import { hostedText } from "./hosted.text";
import type { Visit } from "./visit";

export const siteOf = (url: string) => new URL(url).host;

/** For a link or a session that is spent. A host that gave a `refresh_url` makes a new one there. */
export function Ended({ refreshUrl, returnUrl }: Omit<Visit, "token">) {
  const t = useText(hostedText);
  useEffect(() => {
    if (refreshUrl) location.replace(refreshUrl);
  }, [refreshUrl]);
  if (refreshUrl) return <Skeleton />;
  const back = returnUrl && (
    <a className="button primary" href={returnUrl}>
      {t("returnTo", { site: siteOf(returnUrl) })}
    </a>
  );
  return <Panel icon={Link2Off} tone="neutral" title={t("ended")} lead={t("endedLead")} actions={back} />;
}
