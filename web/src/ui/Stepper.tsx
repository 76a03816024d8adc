import { Check } from "lucide-react";
import { Link } from "wouter";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";

export type StepState = "not_started" | "in_progress" | "complete" | "attention";

export function Marker({ state, number }: { state: StepState; number: number }) {
  return (
    <span className={`marker ${state}`} aria-hidden>
      {state === "complete" ? <Check strokeWidth={3} /> : state === "attention" ? "!" : number}
    </span>
  );
}

interface Step {
  href: string;
  label: string;
  state: StepState;
  current: boolean;
}

export function Stepper({ steps }: { steps: Step[] }) {
  const t = useText(common);
  return (
    <nav className="stepper" aria-label={t("steps")}>
      <ol>
        {steps.map((step, index) => (
          <li key={step.href}>
            <Link href={step.href} aria-current={step.current ? "step" : undefined}>
              <Marker state={step.state} number={index + 1} />
              <span className="step-name">
                {step.label} <span className="hint">{t(`step.${step.state}`)}</span>
              </span>
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

export function Completion({ done, total }: { done: number; total: number }) {
  const label = useText(common)("doneOf", { done, total });
  return (
    <div className="stack tight">
      <progress value={done} max={total} aria-label={label} />
      <span className="hint">{label}</span>
    </div>
  );
}
