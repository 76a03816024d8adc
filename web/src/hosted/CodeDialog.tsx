import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { api } from "../api/client";
import { TextField } from "../form/fields";
import { Form } from "../form/Form";
import { useApiForm } from "../form/useApiForm";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice, Notice } from "../ui/Notice";
import { codeText } from "./code.text";

interface Props {
  mailbox?: string | null;
  onDone: (isProved: boolean) => void;
}

/** Has a code mailed as it opens, and takes it. */
export function CodeDialog({ mailbox, onDone }: Props) {
  const t = useText(codeText);
  const sending = useMutation({
    mutationFn: (isRepeat: boolean) =>
      api.POST("/hosted/session/code", { body: { locale: currentLocale() } }).then(() => isRepeat),
  });
  const send = sending.mutate;
  const hasSent = useRef(false);
  useEffect(() => {
    if (mailbox && !hasSent.current) send(false);
    hasSent.current = true;
  }, [mailbox, send]);
  const form = useApiForm({ code: "" }, async (body) => {
    await api.PUT("/hosted/session/code", { body });
    onDone(true);
  });
  const again = (
    <Button variant="quiet" busy={sending.isPending} onClick={() => send(true)}>
      {t("sendAgain")}
    </Button>
  );
  return (
    <Dialog title={t("title")} lead={mailbox && t("lead", { mailbox })} onClose={() => onDone(false)}>
      {mailbox ? (
        <Form form={form} submit={t("confirm")} secondary={again}>
          <TextField
            form={form}
            name="code"
            label={t("code")}
            inputMode="numeric"
            autoComplete="one-time-code"
            dir="ltr"
          />
          {sending.data && <Notice tone="good">{t("sentAgain")}</Notice>}
          <ErrorNotice error={sending.error} />
        </Form>
      ) : (
        <Notice tone="warn">{t("noMailbox")}</Notice>
      )}
    </Dialog>
  );
}
