import { notifyManager, QueryClient, useMutation } from "@tanstack/react-query";
import { ApiError } from "./ApiError";

// Pages see new data before the code that awaited it goes on, so a navigation never acts on the old.
notifyManager.setScheduler(queueMicrotask);

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // Asked even when the browser thinks it is offline, so that the page says so instead of loading for ever.
      networkMode: "always",
      refetchOnReconnect: true,
      staleTime: 5_000,
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.passing,
    },
    mutations: { networkMode: "always" },
  },
});

/** After a change, reloads what the page shows. The server derives much from one fact, so nothing is patched by hand. */
export const refresh = () => queries.invalidateQueries({ predicate: (query) => !query.meta?.fixed });

/** A change made by one press. */
export function useAction<Input = void, Result = unknown>(send: (input: Input) => Promise<Result>) {
  return useMutation({ mutationFn: send, onSuccess: refresh });
}

/** For a query whose subject may not exist yet: turns that refusal into `null`. */
export function orMissing(error: unknown) {
  if (error instanceof ApiError && error.status === 404) return null;
  throw error;
}
