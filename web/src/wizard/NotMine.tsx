import { lazy, Suspense } from "react";

// Its dialog needs the form library, which the wizard otherwise does without.
const DisownButton = lazy(async () => ({ default: (await import("../public/Disown")).DisownButton }));

export function NotMine() {
  return (
    <Suspense>
      <DisownButton />
    </Suspense>
  );
}
