import { createContext, use, useState } from "react";

/** What a reviewer has done with the open case, before anything is recorded. */
export function useNewSitting() {
  const [seen, setSeen] = useState<ReadonlySet<string>>(new Set());
  const [asking, setAsking] = useState<{ about?: string }>();
  return {
    /** The documents that have been on the screen. */
    seen,
    see: (document: string) => setSeen((seen) => (seen.has(document) ? seen : new Set(seen).add(document))),
    /** Set while the request for information is open, with the field that it was opened from. */
    asking,
    setAsking,
  };
}

export const SittingContext = createContext<ReturnType<typeof useNewSitting> | null>(null);

export const useSitting = () => use(SittingContext)!;
