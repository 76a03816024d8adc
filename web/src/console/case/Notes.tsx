import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { StickyNote } from "lucide-react";
import { api, whole } from "../../api/client";
import { refresh } from "../../api/queries";
import { answersText } from "../../application/answers.text";
import type { StepKey } from "../../application/form";
import { SelectField, TextField } from "../../form/fields";
import { Form } from "../../form/Form";
import { useApiForm } from "../../form/useApiForm";
import { formatTime } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Badge } from "../../ui/Badge";
import { usePage } from "../../ui/filters";
import { Empty, Loaded } from "../../ui/Loaded";
import { Card } from "../../ui/Page";
import { Pager } from "../../ui/Table";
import { caseParams, type CaseProps } from "./case";

export function Notes({ detail }: CaseProps) {
  const t = useText(answersText);
  const { page, onPage } = usePage();
  const notes = useQuery({
    queryKey: ["notes", detail.id, page],
    queryFn: () =>
      whole(api.GET("/platform/signups/{id}/notes", { params: { path: { id: detail.id }, query: { page } } })),
    placeholderData: keepPreviousData,
  });
  const form = useApiForm({ text: "", step: "" as StepKey | "" }, async ({ text, step }, { reset }) => {
    await api.POST("/platform/signups/{id}/notes", { ...caseParams(detail), body: { text, step: step || undefined } });
    reset();
    await refresh();
  });
  return (
    <div className="case">
      <Card title="Internal notes">
        <Loaded query={notes}>
          {({ data, meta }) => (
            <>
              {data.length === 0 && <Empty icon={StickyNote} title="No notes yet" />}
              <ul className="items">
                {data.map((note) => (
                  <li key={note.id}>
                    <div className="grow stack tight">
                      <p className="row">
                        <strong>{note.author.name}</strong>
                        <span className="hint">{formatTime(note.created_at)}</span>
                        {note.step && <Badge>{t(`step.${note.step}`)}</Badge>}
                      </p>
                      <p className="prose">{note.text}</p>
                    </div>
                  </li>
                ))}
              </ul>
              <Pager meta={meta} onPage={onPage} />
            </>
          )}
        </Loaded>
      </Card>
      <Card title="New note" lead="Only staff see notes.">
        <Form form={form} submit="Add note">
          <TextField form={form} name="text" label="Note" rows={4} />
          <SelectField
            form={form}
            name="step"
            label="About"
            blank="The whole case"
            options={detail.steps.map(({ key }) => ({ value: key, label: t(`step.${key}`) }))}
          />
        </Form>
      </Card>
    </div>
  );
}
