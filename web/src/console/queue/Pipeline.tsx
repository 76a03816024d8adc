import { useQuery } from "@tanstack/react-query";
import { Link } from "wouter";
import { api, data, type Schema } from "../../api/client";
import { formatNumber } from "../../i18n/format";
import { classes } from "../../ui/classes";
import { Stats } from "../../ui/Facts";
import { Empty, Loaded } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { duration, STATUSES } from "../vocabulary";

const DECIDED: Schema<"ConsoleStatus">[] = ["approved", "rejected", "suspended"];

export function Pipeline() {
  const stages = useQuery({
    queryKey: ["stages"],
    queryFn: () => data(api.GET("/platform/stages")),
    refetchInterval: 30_000,
  });
  return (
    <Page title="Pipeline" lead="How many cases are at each stage, and how long the oldest has waited.">
      <Loaded query={stages}>{(stages) => <Chart stages={stages} />}</Loaded>
    </Page>
  );
}

function Bar({ share, age, children }: { share: number; age?: boolean; children: string }) {
  return (
    <div className={classes("bar", age && "age")}>
      <i style={{ inlineSize: `${(share || 0) * 72}%` }} />
      <span>{children}</span>
    </div>
  );
}

/** A bar chart drawn in a table, so that its figures can be read aloud and each stage leads to its cases. */
function Chart({ stages }: { stages: Schema<"StageLoad">[] }) {
  const open = stages.filter(({ status }) => !DECIDED.includes(status));
  const total = open.reduce((sum, { count }) => sum + count, 0);
  const most = Math.max(...open.map(({ count }) => count));
  const longest = Math.max(...open.map(({ oldest }) => oldest?.seconds_waiting ?? 0));
  const decided = stages.filter(({ status }) => DECIDED.includes(status));
  return (
    <>
      <div className="card">
        <Stats
          stats={[
            ["Open", formatNumber(total)],
            ...decided.map(({ status, count }) => [STATUSES[status][0], formatNumber(count)] as const),
          ]}
        />
      </div>
      <Table
        label="Open cases by stage"
        rows={total > 0 ? open : []}
        rowKey={(stage) => stage.status}
        empty={<Empty title="No open cases">The chart fills as applications arrive.</Empty>}
        columns={{
          Stage: ({ status }) => (
            <Link className="row-link" href={`/team/merchants?status=${status}`}>
              {STATUSES[status][0]}
            </Link>
          ),
          Cases: ({ count }) => <Bar share={count / most}>{formatNumber(count)}</Bar>,
          "Oldest case": ({ oldest }) =>
            oldest ? (
              <Bar age share={oldest.seconds_waiting / longest}>
                {duration(oldest.seconds_waiting)}
              </Bar>
            ) : (
              "—"
            ),
        }}
      />
    </>
  );
}
