import type { ReactNode } from "react";

export type Fact = readonly [label: string, value: ReactNode];

/** Labelled values. An empty one shows a dash, and `false` leaves the row out. */
export function Facts({ facts }: { facts: (Fact | false | null | undefined)[] }) {
  return (
    <dl className="facts">
      {facts.map(
        (fact, index) =>
          fact && (
            <div key={index}>
              <dt>{fact[0]}</dt>
              <dd>{typeof fact[1] === "string" ? <bdi className="prose">{fact[1] || "—"}</bdi> : (fact[1] ?? "—")}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Stats({ stats }: { stats: Fact[] }) {
  return (
    <dl className="stats">
      {stats.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
