import { useMutation } from "@tanstack/react-query";
import { KeyRound } from "lucide-react";
import { api, data, type Body } from "../api/client";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { signinText } from "./signin.text";

export const ERRAND = "gangway.sso";

/** What this tab was doing when it left for the provider. */
export interface Errand {
  page: string;
  requested_role?: Body<"/auth/sso", "put">["requested_role"];
}

interface Props extends Partial<Errand> {
  email?: string | null;
}

/** The button that leaves for the provider, if there is one, and comes back to this page. */
export function Sso({ email, page, requested_role }: Props) {
  const t = useText(signinText);
  const { sso_name, password_sign_in } = useConfig();
  const leave = useMutation({
    mutationFn: async () => {
      const { url } = await data(api.POST("/auth/sso", { body: { email, locale: currentLocale() } }));
      const errand: Errand = { page: page ?? location.pathname + location.search, requested_role };
      sessionStorage.setItem(ERRAND, JSON.stringify(errand));
      location.assign(url);
    },
  });
  if (!sso_name) return null;
  return (
    <div className="stack tight">
      <Button
        icon={KeyRound}
        variant={password_sign_in ? undefined : "primary"}
        busy={leave.isPending}
        onClick={() => leave.mutate()}
      >
        {t("sso", { name: sso_name })}
      </Button>
      <ErrorNotice error={leave.error} />
      {password_sign_in && <p className="centered small muted">{t("orPassword")}</p>}
    </div>
  );
}
