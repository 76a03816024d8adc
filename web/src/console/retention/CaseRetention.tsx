import { useQuery } from "@tanstack/react-query";
import { Archive, Eraser, Gavel } from "lucide-react";
import { api, data, type Schema } from "../../api/client";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { formatDate, formatTime } from "../../i18n/format";
import { useMe } from "../../session/me";
import { Facts } from "../../ui/Facts";
import { Loaded } from "../../ui/Loaded";
import { Notice } from "../../ui/Notice";
import { Card, Page } from "../../ui/Page";
import { caseParams, type CaseProps } from "../case/case";
import { ExportCase } from "../case/ExportCase";
import { Timeline } from "../case/Timeline";
import { lastView } from "../queue/view";
import { ORIGINS, plural, StatusBadge } from "../vocabulary";

type Retention = Schema<"CaseRetention">;

const STATES: Record<Retention["state"], string> = {
  draft: "Never submitted, so it need not be kept",
  open: "Open. Its period starts when it is rejected, or its business closes",
  live: "Live. Its period starts when the business closes",
  ended: "Ended",
  erased: "Erased",
};

export function CaseRetention({ detail }: CaseProps) {
  const admin = useMe().role === "platform_admin";
  const retention = useQuery({
    queryKey: ["retention", detail.id],
    queryFn: () => data(api.GET("/platform/signups/{id}/retention", caseParams(detail))),
  });
  return (
    <Loaded query={retention}>
      {(retention) => {
        const { state, years, ended_at, kept_until, due_at, legal_hold, obstacle } = retention;
        const actions = admin && (
          <>
            <LegalHold detail={detail} held={legal_hold !== null} />
            {state === "live" && <CloseBusiness detail={detail} />}
            <Erase detail={detail} retention={retention} />
          </>
        );
        return (
          <Card title="Retention" lead="Only an admin places a legal hold, or erases." actions={actions}>
            {legal_hold && (
              <Notice tone="warn" title={`Legal hold since ${formatDate(legal_hold.at)}, by ${legal_hold.name}`}>
                <bdi className="prose">{legal_hold.reason}</bdi>
              </Notice>
            )}
            <Facts
              facts={[
                ["State", ended_at ? `${STATES[state]} on ${formatDate(ended_at)}` : STATES[state]],
                ["Period", years > 0 ? plural(years, "year") : "None"],
                kept_until !== null && ["Kept until", formatDate(kept_until)],
                due_at !== null && [state === "draft" ? "Erased if still idle on" : "Falls due", formatDate(due_at)],
                ["Can be erased", obstacle ? `No. ${obstacle}` : "Yes"],
              ]}
            />
          </Card>
        );
      }}
    </Loaded>
  );
}

function LegalHold({ detail, held }: CaseProps & { held: boolean }) {
  return (
    <FormDialog
      label={held ? "Lift the legal hold" : "Place a legal hold"}
      button={{ compact: true, icon: Gavel }}
      lead={
        held
          ? "The case can be erased again, and falls due by itself if its period has ended."
          : "Nothing of this case is erased until an admin lifts the hold. The business is not told."
      }
      defaults={{ reason: "" }}
      send={({ reason }) =>
        api.PUT("/platform/signups/{id}/retention", { ...caseParams(detail), body: { legal_hold: !held, reason } })
      }
      done={held ? "The hold is lifted" : "The hold is placed"}
    >
      {(form) => <TextField form={form} name="reason" label="Reason" />}
    </FormDialog>
  );
}

function CloseBusiness({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Close the business"
      button={{ compact: true, icon: Archive }}
      lead="It can no longer sell, and its period starts now. Its owners can restore it: suspend it as well if they must not trade."
      danger
      defaults={{ reason: "" }}
      send={(body) => api.POST("/platform/signups/{id}/retention", { ...caseParams(detail), body })}
      done="The business is closed"
    >
      {(form) => <TextField form={form} name="reason" label="Reason" />}
    </FormDialog>
  );
}

function Erase({ detail, retention }: CaseProps & { retention: Retention }) {
  const business = retention.erases_organization ? " So are its closed organization, its merchants and its team." : "";
  return (
    <FormDialog
      label="Erase"
      button={{ compact: true, variant: "danger", icon: Eraser, disabled: !retention.can_erase }}
      title="Erase this case for good"
      lead={`Its answers, files, notes and the contents of its timeline are removed.${business} This cannot be undone.`}
      submit="Erase for good"
      danger
      defaults={{ reason: "" }}
      send={({ reason }) =>
        api.POST("/platform/signups/{id}/erase", { ...caseParams(detail), body: { reason, version: detail.version } })
      }
      done="The case is erased"
    >
      {(form) => (
        <TextField form={form} name="reason" label="Reason" hint="It stays on the timeline, so name nobody." />
      )}
    </FormDialog>
  );
}

/** All that there is to show of a case once it is erased. */
export function ErasedCase({ detail }: CaseProps) {
  return (
    <Page
      title="Erased case"
      back={{ href: lastView(), label: "Merchants" }}
      badge={<StatusBadge status="erased" />}
      lead={`${ORIGINS[detail.origin]} · opened ${formatDate(detail.created_at)} · ${detail.id}`}
      actions={<ExportCase detail={detail} />}
    >
      <Notice title={`Erased on ${formatTime(detail.status_since)}`}>
        Each earlier event keeps its time, its action and its hash, so the chain still verifies.
      </Notice>
      <Timeline detail={detail} />
    </Page>
  );
}
