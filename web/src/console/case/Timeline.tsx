import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, whole, type Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { formatTime } from "../../i18n/format";
import { humanize, useText } from "../../i18n/translate";
import { Button } from "../../ui/Button";
import { usePage } from "../../ui/filters";
import { Loaded } from "../../ui/Loaded";
import { Card } from "../../ui/Page";
import { Pager } from "../../ui/Table";
import { Evidence } from "../oversight/Approvals";
import { ACTIONS } from "./actions";
import type { CaseProps } from "./case";
import { sentence, type Namer } from "./sentences";

export function Events({ events, name = humanize }: { events: Schema<"AuditEvent">[]; name?: Namer }) {
  if (events.length === 0) return <p className="muted">Nothing yet.</p>;
  return (
    <ol className="timeline">
      {events.toReversed().map((event, index) => (
        <li key={index}>
          <strong>{ACTIONS[event.action] ?? humanize(event.action)}</strong>
          <span className="subline">{formatTime(event.at)}</span>
          <p className="small prose">{sentence(event, name)}</p>
        </li>
      ))}
    </ol>
  );
}

function AuditTrail({ id, name }: { id: string; name: Namer }) {
  const { page, onPage } = usePage();
  const trail = useQuery({
    queryKey: ["timeline", id, page],
    queryFn: () => whole(api.GET("/platform/signups/{id}/timeline", { params: { path: { id }, query: { page } } })),
  });
  return (
    <Loaded query={trail}>
      {({ data, meta }) => (
        <>
          <Events events={data.toReversed()} name={name} />
          <Pager meta={meta} onPage={onPage} />
        </>
      )}
    </Loaded>
  );
}

export function Timeline({ detail }: CaseProps) {
  const t = useText(answersText);
  const [complete, setComplete] = useState(false);
  const name = (path: string) => fullLabel(detail, path, t);
  return (
    <div className="case">
      <Card
        title="Timeline"
        lead={complete ? "Every entry, newest first." : "The latest events, newest first."}
        actions={
          !complete && (
            <Button compact onClick={() => setComplete(true)}>
              Show every entry
            </Button>
          )
        }
      >
        {complete ? <AuditTrail id={detail.id} name={name} /> : <Events events={detail.audit_log} name={name} />}
      </Card>
      <div className="stack">
        <Evidence detail={detail} />
        <Card title="Who saw the documents">
          <Events events={detail.access_log} />
        </Card>
      </div>
    </div>
  );
}
