import { Keyboard } from "lucide-react";
import { useEffect, useState } from "react";
import { Checkbox } from "../../form/Field";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Facts } from "../../ui/Facts";

const SWITCHED_OFF = "gangway.keys-off";

const KEYS = {
  N: "Next case",
  "J and K": "Next and previous document",
  R: "Rotate the document",
  "Z and X": "Zoom in and out",
  W: "Fit the whole page, or its width",
  F: "Full screen",
  I: "Request information",
  A: "Approve. Enter then confirms",
};

let enabled = true;
try {
  enabled = localStorage.getItem(SWITCHED_OFF) === null;
} catch {
  // Without storage, the choice lasts as long as the page.
}

function enable(on: boolean) {
  enabled = on;
  try {
    if (on) localStorage.removeItem(SWITCHED_OFF);
    else localStorage.setItem(SWITCHED_OFF, "1");
  } catch {
    // As above.
  }
}

function press(event: KeyboardEvent) {
  const isTyping =
    event.target instanceof Element && event.target.closest("input, textarea, select, [contenteditable]");
  const isChord = event.ctrlKey || event.metaKey || event.altKey;
  if (!enabled || isTyping || isChord || event.repeat || document.querySelector("dialog[open]")) return;
  // On an Arabic keyboard a key is known by its place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : /^Key([A-Z])$/.exec(event.code)?.[1];
  const button = letter && document.querySelector<HTMLElement>(`[aria-keyshortcuts="${letter}"]`);
  if (!button) return;
  event.preventDefault();
  button.click();
}

/** Lets a letter press the button that names it in `aria-keyshortcuts`. */
export function useKeys() {
  useEffect(() => {
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}

export function KeyHelp() {
  const [open, setOpen] = useState(false);
  const [on, setOn] = useState(enabled);
  return (
    <>
      <Button compact variant="quiet" icon={Keyboard} onClick={() => setOpen(true)}>
        Keys
      </Button>
      {open && (
        <Dialog title="Keys" lead="They work anywhere but in a field or a dialog." onClose={() => setOpen(false)}>
          <Facts facts={Object.entries(KEYS)} />
          <Checkbox
            label="Use these keys"
            checked={on}
            onChange={(on) => {
              enable(on);
              setOn(on);
            }}
          />
        </Dialog>
      )}
    </>
  );
}
