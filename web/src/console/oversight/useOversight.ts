import { useQuery } from "@tanstack/react-query";
import { api, data } from "../../api/client";
import { caseParams, type Case } from "../case/case";

export function useOversight({ id }: Case) {
  return useQuery({
    queryKey: ["trust", id],
    queryFn: () => data(api.GET("/platform/signups/{id}/trust", caseParams({ id }))),
  });
}
