import type { Schema } from "../../api/client";
import { formatPercent } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Table } from "../../ui/Table";

/** The holdings by which the 50 percent rule blocks a company that is on no list itself. */
export function Chain({ hit }: { hit: Schema<"ScreeningHit"> }) {
  return (
    <Table
      label={`How listed parties hold ${hit.name}`}
      rows={(hit.chain ?? []).map((link, index) => ({ ...link, index }))}
      rowKey={({ index }) => String(index)}
      columns={{
        Holder: ({ owner_name, is_listed }) => (
          <>
            <bdi>{owner_name}</bdi>{" "}
            <Badge tone={is_listed ? "bad" : "warn"}>{is_listed ? "Has a hit" : "Blocked"}</Badge>
          </>
        ),
        Holds: ({ percent }) => formatPercent(percent),
        Of: ({ of_name }) => <bdi>{of_name}</bdi>,
      }}
    />
  );
}
