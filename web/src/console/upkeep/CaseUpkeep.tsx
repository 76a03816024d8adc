import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { SelectField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given } from "../../form/useApiForm";
import { formatDate, formatTime } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Badge } from "../../ui/Badge";
import { ErrorNotice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { caseParams, decide, type CaseProps } from "../case/case";
import { Comparison, Proposal, titleOf } from "./Proposal";

type Props = CaseProps & { upkeep: Schema<"CaseUpkeep"> };
type Asked = Pick<Schema<"OpenRequest">, "field" | "cause">;

function useSubject({ detail }: CaseProps) {
  const t = useText(answersText);
  return ({ field, cause }: Asked) => (cause === "periodic_review" ? "Periodic review" : fullLabel(detail, field, t));
}

/** What a live business has sent, is asked and will be asked, and what was decided before. */
export function CaseUpkeep({ detail }: CaseProps) {
  const { data: upkeep, error } = useQuery({
    queryKey: ["upkeep", detail.id],
    queryFn: () => data(api.GET("/platform/signups/{id}/upkeep", caseParams(detail))),
    enabled: detail.tenant !== null && ["approved", "suspended"].includes(detail.status),
    // Like the case itself, it must not change under whoever is deciding on it.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });
  if (!upkeep) return <ErrorNotice error={error} />;
  // A decision names the version that this was read at.
  const seen = { ...detail, version: upkeep.version };
  return (
    <>
      {upkeep.proposal && <Proposal detail={seen} proposal={upkeep.proposal} isAsked={upkeep.requests.length > 0} />}
      {upkeep.requests.length > 0 && <Requests detail={seen} upkeep={upkeep} />}
      <History detail={detail} upkeep={upkeep} />
    </>
  );
}

function Requests({ detail, upkeep }: Props) {
  const subject = useSubject({ detail });
  return (
    <Card title="Asked of this business" lead="A missed deadline holds its payouts, and 30 days later its sales.">
      <Table
        label="Open requests"
        rows={upkeep.requests}
        rowKey={({ cause, field }) => `${cause} ${field}`}
        columns={{
          About: (request) => <bdi>{subject(request)}</bdi>,
          Why: ({ cause, reason }) => (
            <bdi className="prose">{{ staff: reason, expiry: "It expires", periodic_review: "It is due" }[cause]}</bdi>
          ),
          Deadline: ({ deadline }) => formatTime(deadline),
          State: ({ answered_at, past_due }) => (
            <Badge tone={past_due ? "bad" : answered_at ? "good" : "info"}>
              {answered_at ? (past_due ? "Answered late" : "Answered in time") : past_due ? "Past due" : "Waiting"}
            </Badge>
          ),
        }}
      />
      <div className="row end">
        <RequestStep detail={detail} upkeep={upkeep} step="withdraw_request" />
        <RequestStep detail={detail} upkeep={upkeep} step="move_deadline" />
      </div>
    </Card>
  );
}

function RequestStep({ detail, upkeep, step }: Props & { step: "move_deadline" | "withdraw_request" }) {
  const subject = useSubject({ detail });
  const moves = step === "move_deadline";
  const each = upkeep.requests.map((request) => ({ value: request.field, label: subject(request) }));
  return (
    <FormDialog
      label={moves ? "Move the deadline" : "Withdraw a request"}
      lead={moves ? "The owners are told the new date." : "It will not be asked again, and the owners are told."}
      defaults={{ field: "all", deadline: "", reason: "" }}
      send={({ field, deadline, reason }) =>
        decide(detail, step, {
          fields: field === "all" ? undefined : [field],
          reason: given(reason),
          ...(moves && { deadline }),
        })
      }
      done={moves ? "Deadline moved" : "Request withdrawn"}
    >
      {(form) => (
        <>
          {each.length > 1 && (
            <SelectField form={form} name="field" label="Request" options={[{ value: "all", label: "All" }, ...each]} />
          )}
          {moves && (
            <TextField
              form={form}
              name="deadline"
              label="New deadline"
              type="date"
              hint={`It lasts until that day ends in ${upkeep.time_zone}.`}
            />
          )}
          <TextField form={form} name="reason" label="Reason" optional rows={2} hint="For the timeline." />
        </>
      )}
    </FormDialog>
  );
}

function History({ detail, upkeep: { planned, amendments } }: Props) {
  const subject = useSubject({ detail });
  if (planned.length + amendments.length === 0) return null;
  const next = planned[0];
  return (
    <details className="card">
      <summary className="label">
        Reviews and changes{next && `. Next: ${subject(next)}, ${formatDate(next.opens_at)}`}
      </summary>
      <div className="stack">
        {planned.length > 0 && (
          <Table
            label="Planned requests"
            rows={planned}
            rowKey={({ field }) => field}
            columns={{
              "Will be asked": (request) => <bdi>{subject(request)}</bdi>,
              From: ({ opens_at }) => formatDate(opens_at),
              Deadline: ({ deadline }) => formatTime(deadline),
            }}
          />
        )}
        {amendments.map((amendment) => (
          <section key={amendment.decided_at} className="stack tight divided">
            <h3>
              {titleOf(amendment.causes)}, {amendment.accepted ? "accepted" : "refused"}{" "}
              {formatTime(amendment.decided_at)}
            </h3>
            {amendment.notes && <bdi className="prose">{amendment.notes}</bdi>}
            <Comparison detail={detail} proposal={amendment} label={`Changes of ${formatTime(amendment.decided_at)}`} />
          </section>
        ))}
      </div>
    </details>
  );
}
