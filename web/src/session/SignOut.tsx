import { useMutation } from "@tanstack/react-query";
import { LogOut } from "lucide-react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { signOut } from "./session";

export function SignOut({ to = "/login" }: { to?: string }) {
  const t = useText(common);
  const leaving = useMutation({ mutationFn: () => signOut(to) });
  return (
    <>
      <Button compact variant="quiet" icon={LogOut} busy={leaving.isPending} onClick={() => leaving.mutate()}>
        <span className="roomy-only">{t("signOut")}</span>
      </Button>
      <ErrorNotice error={leaving.error} />
    </>
  );
}
