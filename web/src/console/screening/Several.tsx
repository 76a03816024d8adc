import { api, type Schema } from "../../api/client";
import { CheckField, ChoicesField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { refuse } from "../../form/useApiForm";
import { useMe } from "../../session/me";
import { Notice } from "../../ui/Notice";
import type { CaseProps } from "../case/case";

type Hit = Schema<"ScreeningHit">;

/** As many as one request takes. */
const MOST_AT_ONCE = 50;
const VERDICTS = [
  { value: "clear", label: "Clear them" },
  { value: "confirm", label: "Confirm them" },
];

/** Offers one decision for each party that has several hits which the reader can still decide. */
export function Several({ detail, hits }: CaseProps & { hits: Hit[] }) {
  const me = useMe();
  const parties = new Map<string, Hit[]>();
  for (const hit of hits) {
    const needsMe = hit.status === "awaiting_second" && hit.decided_by.every(({ id }) => id !== me.id);
    if (hit.status === "open" || needsMe) parties.set(hit.party, [...(parties.get(hit.party) ?? []), hit]);
  }
  return [...parties].map(
    ([party, own]) =>
      own.length > 1 && (
        <Notice key={party}>
          <div className="row spread">
            <span>
              <bdi>{own[0]?.name}</bdi> has {own.length} hits to decide.
            </span>
            <Together detail={detail} hits={own.slice(0, MOST_AT_ONCE)} />
          </div>
        </Notice>
      ),
  );
}

function Together({ detail, hits }: CaseProps & { hits: Hit[] }) {
  const chosen: Record<string, boolean> = Object.fromEntries(hits.map(({ id }) => [`hit_${id}`, true]));
  return (
    <FormDialog
      label="Decide together"
      button={{ compact: true }}
      lead="Each hit that is ticked gets the same decision and reason."
      submit="Record"
      defaults={{ chosen, action: "", reason: "" }}
      send={({ chosen, action, reason }) => {
        const [hit_id, ...also] = hits.map(({ id }) => id).filter((id) => chosen[`hit_${id}`]);
        const verdict = action === "clear" || action === "confirm" ? action : refuse("action");
        return api.POST("/platform/signups/{id}/hits/{hit_id}/{action}", {
          params: { path: { id: detail.id, hit_id: hit_id ?? refuse("hits"), action: verdict } },
          body: { reason, also },
        });
      }}
      done="Decision recorded"
    >
      {(form) => (
        <>
          {hits.map(({ id, entry, list, score }) => (
            <CheckField
              key={id}
              form={form}
              name={`chosen.hit_${id}`}
              label={`${entry.name} (${list.name} ${entry.id}, score ${score.toFixed(2)})`}
            />
          ))}
          <ChoicesField form={form} name="action" label="Decision" options={VERDICTS} />
          <TextField form={form} name="reason" label="Reason" rows={3} hint="It goes on the record with your name." />
        </>
      )}
    </FormDialog>
  );
}
