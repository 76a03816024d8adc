import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { labelOf, type AnswersText } from "../../application/form";
import { Select } from "../../form/controls";
import { formatDate, formatNumber } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Stats } from "../../ui/Facts";
import { useFilters } from "../../ui/filters";
import { Loaded } from "../../ui/Loaded";
import { Card, Page } from "../../ui/Page";
import { optionsOf, ORIGINS, plural } from "../vocabulary";

type Figures = Schema<"DeskCharts">;

const PERIODS = { 1: "This week", 4: "4 weeks", 12: "12 weeks", 26: "26 weeks", 52: "52 weeks" };

export function Charts() {
  const { filters, change } = useFilters("weeks");
  const weeks = filters.weeks ?? "12";
  const charts = useQuery({
    queryKey: ["charts", weeks],
    queryFn: () => data(api.GET("/platform/charts", { params: { query: { weeks: Number(weeks) } } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Page
      title="Charts"
      lead={charts.data && `Since ${formatDate(charts.data.from)}. Weeks begin on Monday, in UTC.`}
      actions={
        <Select label="Period" value={weeks} options={optionsOf(PERIODS)} onChange={(weeks) => change({ weeks })} />
      }
    >
      <Loaded query={charts}>
        {(figures) => (
          <div className="charts">
            <Funnels {...figures} />
            <DropOuts {...figures} />
            <Decisions {...figures} />
            <Backlog {...figures} />
            <Approvals {...figures} />
            <Requests {...figures} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}

interface Bar {
  label: string;
  value: number;
  /** A second, paler bar behind the first. */
  behind?: number;
  text?: string;
}

/** Bars drawn in a list, so that their figures can be read aloud. */
function Bars({ bars, empty = "Nothing in this period." }: { bars: Bar[]; empty?: string }) {
  const most = Math.max(0, ...bars.map(({ value, behind = 0 }) => Math.max(value, behind)));
  if (most === 0) return <p className="muted">{empty}</p>;
  const width = (value: number) => ({ inlineSize: `${(value / most) * 100}%` });
  return (
    <dl className="bars">
      {bars.map(({ label, value, behind, text = formatNumber(value) }, index) => (
        <div key={index}>
          <dt>
            <bdi>{label}</bdi>
          </dt>
          <dd aria-hidden>
            {behind !== undefined && <i className="behind" style={width(behind)} />}
            <i style={width(value)} />
          </dd>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

const MILESTONES: Record<Schema<"Milestone">, string> = {
  started: "Started",
  business: "Business",
  owners: "Owners",
  bank: "Bank",
  products: "Products",
  documents: "Documents",
  submitted: "Submitted",
  approved: "Approved",
};

const withShare = (count: number, whole: number) => `${formatNumber(count)} · ${Math.round((count / whole) * 100)}%`;

function Funnels({ funnel }: Figures) {
  return (
    <Card title="Funnel" lead="How far the applications that began in this period have come.">
      {funnel.length === 0 && <Bars bars={[]} />}
      {funnel.map(({ origin, steps }) => (
        <div key={origin} className="stack tight">
          <h3>{ORIGINS[origin]}</h3>
          <Bars
            bars={steps.map(({ step, reached }) => ({
              label: MILESTONES[step],
              value: reached,
              text: withShare(reached, steps[0]?.reached ?? reached),
            }))}
          />
        </div>
      ))}
    </Card>
  );
}

function DropOuts({ funnel }: Figures) {
  const bars = funnel.flatMap(({ origin, steps }) =>
    steps
      .filter(
        ({ step, stopped }) => step !== "submitted" && step !== "approved" && (origin === "wizard" || stopped > 0),
      )
      .map(({ step, stopped, reached }) => ({
        label: origin !== "wizard" ? ORIGINS[origin] : step === "started" ? "Before any answer" : MILESTONES[step],
        value: stopped,
        text: reached > 0 ? withShare(stopped, reached) : "0",
      })),
  );
  return (
    <Card
      title="Where applicants drop out"
      lead="Those who have not submitted, by the last step that they began, as a share of all who began it. Some may yet return."
    >
      <Bars bars={bars} empty="Everyone who began has submitted." />
    </Card>
  );
}

function span(seconds: number | null) {
  if (seconds === null) return "—";
  if (seconds < 60) return "under 1 min";
  if (seconds < 3600) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86_400).toFixed(1)} days`;
}

function Decisions({ time_to_decision: whole, weeks }: Figures) {
  return (
    <Card title="Time to decision" lead="From a case's first submission to its approval or rejection.">
      <Stats
        stats={[
          ["Median", span(whole.median_seconds)],
          ["90th percentile", span(whole.p90_seconds)],
          ["Decisions", formatNumber(whole.decisions)],
        ]}
      />
      {whole.decisions > 0 && (
        <>
          <h3>Median and 90th percentile, by week</h3>
          <Bars
            bars={weeks
              .filter(({ decisions }) => decisions > 0)
              .map(({ week, median_seconds, p90_seconds }) => ({
                label: formatDate(week),
                value: median_seconds ?? 0,
                behind: p90_seconds ?? 0,
                text: `${span(median_seconds)} · ${span(p90_seconds)}`,
              }))}
          />
        </>
      )}
    </Card>
  );
}

function age({ from_days: from, to_days: to }: Schema<"AgeGroup">) {
  if (to === null) return `${from} days or more`;
  return to === 0 ? "Today" : from === to ? plural(to, "day") : `${from} to ${to} days`;
}

function Backlog({ backlog }: Figures) {
  return (
    <Card title="Backlog by age" lead="What waits for staff now, whatever the period.">
      <Bars bars={backlog.map((group) => ({ label: age(group), value: group.count }))} empty="Nothing waits." />
    </Card>
  );
}

function Approvals({ approvals }: Figures) {
  const total = (by: Schema<"ApprovedBy">) =>
    formatNumber(approvals.reduce((sum, each) => sum + (each.by === by ? each.count : 0), 0));
  const label = ({ by, name }: Schema<"ApprovalCount">) =>
    ({ person: name ?? "A former colleague", rule: `Rule: ${name}`, provider: "Finix" })[by];
  return (
    <Card title="Approvals">
      <Stats
        stats={[
          ["By a person", total("person")],
          ["By a rule", total("rule")],
        ]}
      />
      <Bars bars={approvals.map((each) => ({ label: label(each), value: each.count }))} />
    </Card>
  );
}

function fieldName(path: string, t: AnswersText) {
  if (path === "documents.*") return "A further document";
  const whose = { people: "An owner", companies: "A holding company", holdings: "A holding" }[path.split(".")[1] ?? ""];
  if (whose && path.endsWith("*")) return whose;
  const label = labelOf({ path }, t);
  return whose && path.includes("*") ? `${whose}: ${label}` : label;
}

function Requests({ requested_fields }: Figures) {
  const t = useText(answersText);
  return (
    <Card title="Most often asked for again" lead="A field near the top may need a clearer question.">
      <Bars bars={requested_fields.map(({ field, count }) => ({ label: fieldName(field, t), value: count }))} />
    </Card>
  );
}
