import { useQuery } from "@tanstack/react-query";
import { RefreshCw, ShieldCheck, ShieldQuestion } from "lucide-react";
import { useEffect, useRef } from "react";
import { Link } from "wouter";
import { api, data, type Schema } from "../../api/client";
import { queries, useAction } from "../../api/queries";
import { formatTime } from "../../i18n/format";
import { Button } from "../../ui/Button";
import { Facts } from "../../ui/Facts";
import { Empty, Loaded } from "../../ui/Loaded";
import { ErrorNotice, Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { caseParams, type Case, type CaseProps } from "../case/case";
import { plural } from "../vocabulary";
import { Hit, listVersion, ROLES } from "./Hit";
import { Several } from "./Several";

export function useHits({ id }: Case) {
  const hits = useQuery({
    queryKey: ["hits", id],
    queryFn: () => data(api.GET("/platform/signups/{id}/hits", caseParams({ id }))),
    refetchInterval: ({ state }) => state.data?.status === "pending" && 3_000,
  });
  // Screening that ends while the case is open adds to the case, so that is loaded again.
  const status = hits.data?.status;
  const before = useRef(status);
  useEffect(() => {
    if (before.current === "pending" && status !== "pending")
      void queries.invalidateQueries({ queryKey: ["case", id] });
    before.current = status;
  }, [id, status]);
  return hits;
}

export function HitWarning({ detail }: CaseProps) {
  const found = useHits(detail).data;
  if (found?.status !== "hits" || detail.status === "rejected") return null;
  const count = found.hits.filter(({ status }) => status !== "cleared" && status !== "lapsed").length;
  return (
    <Notice tone="warn" title={`Screening found ${plural(count, "hit")} not cleared`}>
      <Link href={`/team/merchants/${detail.id}/screening`}>Review the hits</Link>
    </Notice>
  );
}

export function CaseHits({ detail }: CaseProps) {
  return <Loaded query={useHits(detail)}>{(found) => <Findings detail={detail} found={found} />}</Loaded>;
}

function Findings({ detail, found }: CaseProps & { found: Schema<"CaseHits"> }) {
  const screenNow = useAction(() => api.POST("/platform/signups/{id}/hits", caseParams(detail)));
  if (found.status === "no_list" && found.hits.length === 0) {
    return (
      <div className="card">
        <Empty icon={ShieldQuestion} title="No list is loaded" action={<Link href="/team/lists">Screening lists</Link>}>
          Screen this case by hand, and record the result at its screening stage.
        </Empty>
      </div>
    );
  }
  return (
    <>
      {found.status === "pending" && (
        <Notice>
          <div className="row spread">
            {detail.status === "draft"
              ? "This case is screened when it is submitted."
              : "This case is waiting to be screened."}
            {detail.status !== "draft" && (
              <Button compact icon={RefreshCw} busy={screenNow.isPending} onClick={() => screenNow.mutate()}>
                Screen now
              </Button>
            )}
          </div>
        </Notice>
      )}
      <ErrorNotice error={screenNow.error} />
      {found.stale_lists.length > 0 && (
        <Notice tone="warn">
          This case cannot read as clear while these lists are stale or missing: {found.stale_lists.join(", ")}.
        </Notice>
      )}
      {found.status === "no_name" && <Notice>This case has no name to screen yet.</Notice>}
      {found.status === "clear" && (
        <div className="card">
          <Empty icon={ShieldCheck} title={found.hits.length > 0 ? "No hit is left open" : "No hits"} />
        </div>
      )}
      <Several detail={detail} hits={found.hits} />
      {found.hits.map((hit) => (
        <Hit key={hit.id} detail={detail} hit={hit} twoPeople={found.needs_second_person} />
      ))}
      {found.omitted_hits > 0 && (
        <Notice tone="warn">{plural(found.omitted_hits, "further hit")} did not fit in this case.</Notice>
      )}
      {found.screened_at && (
        <Card
          title="Who was screened"
          lead={`${formatTime(found.screened_at)}, against ${found.lists.map(listVersion).join(", ")}`}
        >
          <Facts
            facts={found.parties.map(({ role, names, birth_date }) => [
              ROLES[role],
              [...names, birth_date].filter(Boolean).join("\n"),
            ])}
          />
        </Card>
      )}
    </>
  );
}
