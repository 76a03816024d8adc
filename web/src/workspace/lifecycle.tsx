import type { Schema } from "../api/client";
import { TextField } from "../form/fields";
import { Confirm, FormDialog } from "../form/FormDialog";
import { given } from "../form/useApiForm";
import { useText } from "../i18n/translate";
import { workspaceText } from "./workspace.text";

interface Props {
  status: Schema<"Lifecycle">;
  /** Another word for archiving. */
  archive?: string;
  send: (action: Schema<"OrganizationAction">, body: { slug?: string }) => Promise<unknown>;
}

/** Deactivate, archive and restore, for an organization or a merchant. */
export function LifecycleActions({ status, archive, send }: Props) {
  const t = useText(workspaceText);
  const common = { button: { compact: true }, done: t("done") };
  return (
    <>
      {status === "active" && (
        <Confirm {...common} label={t("deactivate")} lead={t("deactivateLead")} send={() => send("deactivate", {})} />
      )}
      {status !== "archived" && (
        <Confirm
          {...common}
          label={archive ?? t("archive")}
          lead={t("archiveLead")}
          danger
          send={() => send("archive", {})}
        />
      )}
      {status !== "active" && (
        <FormDialog
          {...common}
          label={t("restore")}
          defaults={{ slug: "" }}
          send={({ slug }) => send("restore", { slug: given(slug) })}
        >
          {(form) =>
            status === "archived" && (
              <TextField form={form} name="slug" label={t("newSlug")} hint={t("newSlugHint")} optional dir="ltr" />
            )
          }
        </FormDialog>
      )}
    </>
  );
}
