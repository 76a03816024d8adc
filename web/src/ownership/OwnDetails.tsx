import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck, Link2Off } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useParams } from "wouter";
import { hasCode } from "../api/ApiError";
import { api, data, type Data } from "../api/client";
import { queries } from "../api/queries";
import { upload } from "../api/upload";
import type { Application } from "../application/form";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { ErrorNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { SaveState } from "../wizard/SaveState";
import { Questions } from "../wizard/StepForm";
import { useAutosave, type Wizard } from "../wizard/useWizard";
import { ownershipText } from "./ownership.text";

type OwnerForm = Data<"/owner-links/{token}">;

const keyOf = (token: string) => ["owner-link", token];

/** Where an owner's mailed link leads: their own questions, with no account. */
export function OwnDetails() {
  const t = useText(ownershipText);
  const { token } = useParams<{ token: string }>();
  const [done, setDone] = useState(false);
  const form = useQuery({
    queryKey: keyOf(token),
    queryFn: () => data(api.GET("/owner-links/{token}", { params: { path: { token } } })),
    refetchOnWindowFocus: false,
    enabled: !done,
  });
  if (done) return <Panel icon={CircleCheck} tone="good" title={t("ownDone")} lead={t("ownDoneLead")} />;
  if (hasCode(form.error, "LINK_INVALID"))
    return <Panel icon={Link2Off} tone="neutral" title={t("ownGone")} lead={t("ownGoneLead")} />;
  return <Loaded query={form}>{(form) => <Asked token={token} form={form} onDone={() => setDone(true)} />}</Loaded>;
}

function Asked({ token, form, onDone }: { token: string; form: OwnerForm; onDone: () => void }) {
  const t = useText(ownershipText);
  const [params, queryKey] = [{ path: { token } }, keyOf(token)];
  const keep = (form: OwnerForm) => void queries.setQueryData(queryKey, form);
  const { autosave, saving } = useAutosave({
    save: async (_, body) => keep(await data(api.PATCH("/owner-links/{token}", { params, body }))),
    reload: () => queries.refetchQueries({ queryKey }),
  });
  const finish = useMutation({
    async mutationFn() {
      if (!(await autosave.flush())) return;
      await api.POST("/owner-links/{token}", { params });
      onDone();
    },
  });
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (finish.error) page.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
  }, [finish.error]);

  const wizard: Wizard = {
    // The questions read no more of an application than this. None is an amount.
    application: { ...form, currency: { code: "", decimals: 0 } } as OwnerForm & Application,
    autosave,
    saving,
    insist: finish.isError,
    async sendFile(field, file, onProgress) {
      const ticket = api.POST("/owner-links/{token}/uploads", { params, body: { field, size: file.size } });
      const body = { field, key: await upload(ticket, file, onProgress), file_name: file.name };
      keep(await data(api.POST("/owner-links/{token}/documents", { params, body })));
    },
  };
  return (
    <Panel wide title={t("ownTitle")} lead={t("ownLead", { company: form.company, name: form.full_name })}>
      <div ref={page}>
        <Questions wizard={wizard} questions={form.fields} />
      </div>
      {!hasCode(finish.error, "VALIDATION") && <ErrorNotice error={finish.error} />}
      <div className="row spread">
        <SaveState status={saving.status} />
        <Button variant="primary" busy={finish.isPending} onClick={() => finish.mutate()}>
          {t("ownSend")}
        </Button>
      </div>
    </Panel>
  );
}
