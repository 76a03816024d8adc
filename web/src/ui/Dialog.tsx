import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "./Button";

interface Props {
  title: string;
  lead?: ReactNode;
  /** Absent for a dialog that must be answered. */
  onClose?: () => void;
  children: ReactNode;
}

/** A modal that is open while it is mounted. The browser traps the focus and gives it back. */
export function Dialog({ title, lead, onClose, children }: Props) {
  const t = useText(common);
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("input:not([readonly]), select, textarea")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      // A second Escape closes a dialog whatever the page says, so it is reopened rather than held.
      onClose={(event) => {
        if (event.target !== event.currentTarget || event.currentTarget.open) return;
        if (onClose) onClose();
        else event.currentTarget.showModal();
      }}
    >
      <div className="stack">
        <div className="heading">
          <div>
            <h2 id={id}>{title}</h2>
            {lead && <p className="small">{lead}</p>}
          </div>
          {onClose && <Button variant="quiet" compact icon={X} aria-label={t("close")} onClick={onClose} />}
        </div>
        {children}
      </div>
    </dialog>
  );
}
