import { useQuery } from "@tanstack/react-query";
import { CircleX } from "lucide-react";
import { api } from "../api/client";
import { common } from "../i18n/common.text";
import { explainError } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Skeleton } from "../ui/Loaded";
import { Panel } from "../ui/Page";
import { signinText } from "./signin.text";
import { ERRAND, type Errand } from "./Sso";

/** Where the provider sends the browser back. */
export function SsoReturn() {
  const [t, c] = [useText(signinText), useText(common)];
  const answer = new URLSearchParams(location.search);
  const [code, state] = [answer.get("code") ?? "", answer.get("state") ?? ""];
  const { page = "/login", requested_role }: Partial<Errand> = JSON.parse(sessionStorage.getItem(ERRAND) ?? "{}");
  // A query, as the code works once and this must not be sent twice.
  const { error } = useQuery({
    queryKey: ["sso"],
    queryFn: async () => {
      await api.PUT("/auth/sso", { body: { code, state, requested_role } });
      location.replace(page);
      return null;
    },
    enabled: code !== "",
    retry: false,
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });
  if (code && !error) return <Skeleton />;
  const again = (
    <a className="button primary" href={page}>
      {c("signIn")}
    </a>
  );
  const lead = error ? explainError(error) : t("ssoRefused");
  return <Panel icon={CircleX} tone="warn" title={t("ssoFailed")} lead={lead} actions={again} />;
}
