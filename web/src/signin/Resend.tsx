import { useMutation } from "@tanstack/react-query";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { ErrorNotice, Notice } from "../ui/Notice";
import { signinText } from "./signin.text";

/** A button that has a mail sent again, and says how that went. */
export function Resend({ send, label }: { send: () => Promise<unknown>; label?: string }) {
  const t = useText(signinText);
  const resend = useMutation({ mutationFn: send, gcTime: 0 });
  return (
    <div className="stack tight">
      {resend.isSuccess && <Notice tone="good">{t("resent")}</Notice>}
      <ErrorNotice error={resend.error} />
      <Button busy={resend.isPending} onClick={() => resend.mutate()}>
        {label ?? t("resend")}
      </Button>
    </div>
  );
}
