import { useQuery } from "@tanstack/react-query";
import { createContext, use, useSyncExternalStore } from "react";
import { api, data, type Schema } from "../api/client";
import { currentSession, renewSession, watchSession } from "./session";

export type Me = Schema<"Me">;

export const meQuery = { queryKey: ["me"], queryFn: () => data(api.GET("/me")) };

export const useSession = () => useSyncExternalStore(watchSession, currentSession);

/** Picks up the session that the cookie holds, once. Its data says whether there was one. */
export function useRestoredSession() {
  const queryFn = async () => currentSession().status === "signed_in" || renewSession();
  return useQuery({ queryKey: ["session"], queryFn, staleTime: Infinity, gcTime: Infinity, meta: { fixed: true } });
}

export const MeContext = createContext<Me | null>(null);

export function useMe() {
  const me = use(MeContext);
  if (!me) throw new Error("This page needs a signed-in user.");
  return me;
}

export const isStaff = (me: Me) => me.role === "platform_staff" || me.role === "platform_admin";

/** Whether they have an application of ours, not Finix's, that is still to be decided. */
export function hasOpenApplication({ application, memberships }: Me) {
  const awaitsAnswers = memberships.some(
    ({ role, holds }) => role === "owner" && holds.some(({ next_step }) => next_step === "complete_application"),
  );
  return (
    awaitsAnswers ||
    (application !== null &&
      application.origin !== "provider" &&
      !["approved", "rejected", "suspended"].includes(application.status))
  );
}

export const ownedLive = ({ memberships }: Me) =>
  memberships.filter(({ role, approved }) => role === "owner" && approved);
