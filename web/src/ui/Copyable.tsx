import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "./Button";

export function Copyable({ label, value }: { label: string; value: string }) {
  const t = useText(common);
  const [copied, setCopied] = useState(false);
  const code = useRef<HTMLElement>(null);
  async function copy() {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // Where the clipboard is refused, the text is left selected for copying by hand.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  }
  return (
    <div className="field" role="group" aria-label={label}>
      <span className="label">{label}</span>
      <div className="copyable">
        <code ref={code} className="grow prose" dir="ltr">
          {value}
        </code>
        <Button compact icon={copied ? Check : Copy} onClick={copy} onBlur={() => setCopied(false)}>
          {t(copied ? "copied" : "copy")}
        </Button>
      </div>
    </div>
  );
}
