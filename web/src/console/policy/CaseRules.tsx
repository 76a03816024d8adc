import { api, type Schema } from "../../api/client";
import { useAction } from "../../api/queries";
import { Badge } from "../../ui/Badge";
import { Button } from "../../ui/Button";
import { Facts } from "../../ui/Facts";
import { ErrorNotice, Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { caseParams, type CaseProps } from "../case/case";
import { Signatures, WithReason } from "../oversight/signing";
import { OBSTACLES, OUTCOMES } from "./words";

type Run = Schema<"PolicyRun">;

const held = ({ rules }: Run) =>
  rules.map(({ name, score }) => (score === null ? name : `${name} (${score < 0 ? "" : "+"}${score})`)).join("\n");

const failed = (run: Run) => run.failed.map(({ name, error }) => `${name}: ${error}`).join("\n");

/** Which version and which rules decided the case, or why they left it to a person. */
export function CaseRules({ detail }: CaseProps) {
  const look = (body: { agrees: boolean; reason?: string }) =>
    api.POST("/platform/signups/{id}/second-look", { ...caseParams(detail), body });
  const agree = useAction(() => look({ agrees: true }));
  const { policy } = detail;
  if (!policy) return null;
  const { later, second_look: second } = policy;
  const [outcome, tone] = OUTCOMES[policy.outcome];
  const hasPassed = policy.outcome === "approved" || policy.outcome === "stages_passed";
  const why = policy.obstacles.map((it) => (it === "refused" && policy.refusal) || OBSTACLES[it]);
  return (
    <Card title="Rules" lead={`Policy version ${policy.version}`} actions={<Badge tone={tone}>{outcome}</Badge>}>
      <Facts
        facts={[
          hasPassed && ["Decided by", policy.rules.find(({ approves }) => approves)?.name],
          why.length > 0 && [hasPassed ? "Still to do" : "Why no rule approved", why.join("\n")],
          ["Rules that held", held(policy) || "None"],
          policy.failed.length > 0 && ["Rules that failed", failed(policy)],
          later && [
            `Since then, under version ${later.version}`,
            [held(later), failed(later)].join("\n").trim() || "None holds",
          ],
        ]}
      />
      {second?.agrees === null && (
        <Notice tone="warn" title="This approval was drawn for a second look">
          <div className="stack tight">
            <p>No person has seen it. Check its answers and documents as you would have before approving.</p>
            <div className="row">
              <Button variant="primary" busy={agree.isPending} onClick={() => agree.mutate()}>
                The approval was right
              </Button>
              <WithReason
                label="It was wrong"
                lead="This only records it. Then suspend the business or ask it for more, and tell whoever keeps the rules."
                send={(reason) => look({ agrees: false, reason })}
                done="Second look recorded"
              />
            </div>
          </div>
        </Notice>
      )}
      <ErrorNotice error={agree.error} />
      {second?.by && (
        <>
          <strong>Second look: {second.agrees ? "agreed" : "disagreed"}</strong>
          <Signatures signatures={[second.by]} />
        </>
      )}
    </Card>
  );
}
