/** Brings a refusal's cause into view and focus. A field comes with its label and its error. */
export function reveal(cause: HTMLElement | null | undefined) {
  if (!cause) return;
  for (let fold = cause.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
    fold.open = true;
  cause.focus({ preventScroll: true });
  const shown = cause.closest(".field") ?? cause;
  // A phone's keyboard and a sticky footer cover the window's lower part.
  const { top, bottom } = shown.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight * 0.7) shown.scrollIntoView({ block: "center" });
}

export const INVALID = "[aria-invalid]:not(:disabled)";
