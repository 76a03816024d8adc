import { api, data, type Body, type Schema } from "../../api/client";

export type Case = Schema<"CaseDetail">;

export interface CaseProps {
  detail: Case;
}

export const caseParams = ({ id }: Pick<Case, "id">) => ({ params: { path: { id } } });

/** Records a step against the version on the screen, so nobody decides on answers that they have not seen. */
export function decide(
  { id, version }: Case,
  step: Schema<"ReviewStep">,
  body: Body<"/platform/signups/{id}/{step}"> = {},
) {
  return data(
    api.POST("/platform/signups/{id}/{step}", { params: { path: { id, step } }, body: { ...body, version } }),
  );
}
