import { useEffect, useRef } from "react";
import { Link } from "wouter";
import type { Schema } from "../../api/client";
import { Stats } from "../../ui/Facts";
import { Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { plural, STATUSES } from "../vocabulary";
import { OBSTACLES } from "./words";

type Tried = Schema<"TriedCase">;

const business = ({ id, company_name }: Tried) => (
  <Link href={`/team/merchants/${id}`}>
    <bdi>{company_name ?? "Unnamed"}</bdi>
  </Link>
);

export function Trial({ trial }: { trial: Schema<"PolicyTrial"> }) {
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), [trial]);
  const { tried, would_approve_rejected: rejected, would_approve_suspended: suspended, others } = trial;
  return (
    <div ref={top} tabIndex={-1} className="trial">
      <Card
        title="Trial on decided cases"
        lead="Each is tried with its last answers, as if the lists had been current. Nothing was saved or changed."
      >
        <Stats
          stats={[
            ["Cases tried", tried],
            ["Would approve", trial.would_approve],
            ["Of those, rejected by staff", rejected.length],
            ["Of those, suspended now", suspended.length],
          ]}
        />
        {tried === 0 && <Notice>No case has been decided yet, so this shows only that the rules are valid.</Notice>}
        {trial.truncated && <Notice tone="warn">Time ran out after {plural(tried, "case")}.</Notice>}
        {rejected.length + suspended.length > 0 && (
          <Table
            label="Would be approved, though staff rejected or suspended them"
            rows={[...rejected, ...suspended]}
            rowKey={({ id }) => id}
            columns={{
              "Would be approved": business,
              "By the rule": ({ approved_by }) => approved_by,
              "But staff said": ({ status, reason }) => `${STATUSES[status][0]}: ${reason ?? ""}`,
            }}
          />
        )}
        {tried > 0 && trial.rules.length > 0 && (
          <Table
            label="How often each rule held"
            rows={trial.rules}
            rowKey={({ name }) => name}
            columns={{
              Rule: ({ name }) => name,
              "Held for": ({ matched }) => plural(matched, "case"),
              "Failed on": ({ failed, error }) => (failed ? `${plural(failed, "case")}: ${error}` : "—"),
            }}
          />
        )}
        {others.length > 0 && (
          <details className="stack">
            <summary>{plural(others.length, "other case")}</summary>
            <Table
              label="The other cases"
              rows={others}
              rowKey={({ id }) => id}
              columns={{
                Business: business,
                Status: ({ status }) => STATUSES[status][0],
                Score: ({ score }) => score ?? "—",
                "With these rules": ({ approved_by, obstacles }) =>
                  approved_by ? `Passed by ${approved_by}` : obstacles.map((it) => OBSTACLES[it]).join(". "),
              }}
            />
          </details>
        )}
      </Card>
    </div>
  );
}
