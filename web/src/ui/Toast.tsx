import { useSyncExternalStore } from "react";

let message = "";
let timer: ReturnType<typeof setTimeout> | undefined;
const listeners = new Set<() => void>();

function show(text: string) {
  message = text;
  listeners.forEach((listener) => listener());
}

/** Confirms that something worked. Failures are never toasts: they stay beside what failed. */
export function toast(text: string) {
  clearTimeout(timer);
  timer = setTimeout(show, 4000, "");
  show(text);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function Toaster() {
  const text = useSyncExternalStore(subscribe, () => message);
  return (
    <div className="toast" aria-live="polite">
      {text && <p>{text}</p>}
    </div>
  );
}
