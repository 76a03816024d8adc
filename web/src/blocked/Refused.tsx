import { Lock, SearchX } from "lucide-react";
import { useText } from "../i18n/translate";
import { Panel } from "../ui/Page";
import { blockedText } from "./blocked.text";

/** A full load, since the start page may be in the other bundle. */
function Home() {
  return (
    <a className="button" href="/login">
      {useText(blockedText)("home")}
    </a>
  );
}

export function Forbidden() {
  const t = useText(blockedText);
  return <Panel icon={Lock} tone="warn" title={t("forbidden")} lead={t("forbiddenLead")} actions={<Home />} />;
}

export function NotFound() {
  const t = useText(blockedText);
  return <Panel icon={SearchX} tone="neutral" title={t("notFound")} lead={t("notFoundLead")} actions={<Home />} />;
}
