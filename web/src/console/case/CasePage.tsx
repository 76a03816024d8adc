import { useQuery } from "@tanstack/react-query";
import { Redirect, useParams } from "wouter";
import { api, data } from "../../api/client";
import { countryName, formatDate } from "../../i18n/format";
import { Loaded } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { Tabs } from "../../ui/Tabs";
import { KeyHelp } from "../desk/keys";
import { Marks } from "../desk/marks";
import { NextCase } from "../desk/next";
import { caseName } from "../queue/Queue";
import { isWorking, lastView } from "../queue/view";
import { ExportCase } from "./ExportCase";
import { PendingApprovals } from "../oversight/Approvals";
import { BankChange } from "../oversight/BankChange";
import { Repeats } from "../oversight/Repeats";
import { IdentityChange, StaffHolds } from "../oversight/Standing";
import { CaseRules } from "../policy/CaseRules";
import { CaseRetention, ErasedCase } from "../retention/CaseRetention";
import { CaseHits, HitWarning } from "../screening/CaseHits";
import { ORIGINS, RiskBadge, StatusBadge } from "../vocabulary";
import { CaseUpkeep } from "../upkeep/CaseUpkeep";
import { Answers } from "./Answers";
import { Assign } from "./Assign";
import { caseParams, type CaseProps } from "./case";
import { Checks } from "./Checks";
import { Notes } from "./Notes";
import { RateRisk } from "./decisions";
import { Progress } from "./Progress";
import { SittingContext, useNewSitting } from "./sitting";
import { Timeline } from "./Timeline";

const SECTIONS = { answers: Answers, screening: CaseHits, notes: Notes, timeline: Timeline, retention: CaseRetention };

export function CasePage() {
  const { id } = useParams<{ id: string }>();
  const detail = useQuery({
    queryKey: ["case", id],
    queryFn: () => data(api.GET("/platform/signups/{id}", caseParams({ id }))),
    // The case must not change under a reviewer who is deciding on it.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });
  // It was opened by a merchant's id.
  if (detail.data && detail.data.id !== id) return <Redirect replace href={`/team/merchants/${detail.data.id}`} />;
  return <Loaded query={detail}>{(detail) => <Sitting key={detail.id} detail={detail} />}</Loaded>;
}

function Sitting({ detail }: CaseProps) {
  return (
    <SittingContext value={useNewSitting()}>
      {detail.status === "erased" ? <ErasedCase detail={detail} /> : <Opened detail={detail} />}
    </SittingContext>
  );
}

function Opened({ detail }: CaseProps) {
  const { section = "answers" } = useParams();
  const Section = SECTIONS[section as keyof typeof SECTIONS] ?? Answers;
  const labels = {
    answers: "Answers",
    screening: "Screening",
    notes: `Notes (${detail.note_count})`,
    timeline: "Timeline",
    retention: "Retention",
  };
  const about = [
    ORIGINS[detail.origin],
    detail.external_id && `your id ${detail.external_id}`,
    detail.country && countryName(detail.country),
    `opened ${formatDate(detail.created_at)}`,
  ];
  return (
    <Page
      title={caseName(detail)}
      back={{ href: lastView(), label: isWorking() ? "Work" : "Merchants" }}
      badge={
        <>
          <StatusBadge status={detail.console_status} />
          {(detail.risk_level !== "unrated" || detail.risk_score !== null) && <RiskBadge card={detail} />}
          <Marks card={detail} waits={[]} />
        </>
      }
      lead={[...about, detail.assigned_to ? `assigned to ${detail.assigned_to.name}` : "unassigned"]
        .filter(Boolean)
        .join(" · ")}
      actions={
        <>
          <KeyHelp />
          <Assign detail={detail} />
          {detail.actions.includes("risk") && <RateRisk detail={detail} />}
          <ExportCase detail={detail} />
          <NextCase open={detail} />
        </>
      }
    >
      {section !== "screening" && <HitWarning detail={detail} />}
      <Checks detail={detail} />
      <CaseRules detail={detail} />
      {detail.standing && <StaffHolds standing={detail.standing} />}
      <CaseUpkeep detail={detail} />
      <IdentityChange detail={detail} />
      <PendingApprovals detail={detail} />
      <BankChange detail={detail} />
      <Repeats detail={detail} />
      <Progress detail={detail} />
      <Tabs
        label="Case"
        tabs={Object.entries(labels).map(([key, label]) => ({
          href: `/team/merchants/${detail.id}/${key}`,
          label,
          current: key === section,
        }))}
      />
      <Section detail={detail} />
    </Page>
  );
}
