import { Lock, SearchX } from "lucide-react";
import { useText } from "../i18n/translate";
import { Panel } from "../ui/Page";
import { standingText } from "./standing.text";

/** A full load, since the start page may be in the other bundle. */
function Home() {
  return (
    <a className="button" href="/login">
      {useText(standingText)("home")}
    </a>
  );
}

export function Forbidden() {
  const t = useText(standingText);
  return <Panel icon={Lock} tone="warn" title={t("forbidden")} lead={t("forbiddenLead")} actions={<Home />} />;
}

export function NotFound() {
  const t = useText(standingText);
  return <Panel icon={SearchX} tone="neutral" title={t("notFound")} lead={t("notFoundLead")} actions={<Home />} />;
}
