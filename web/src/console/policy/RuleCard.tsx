import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { Select, TextInput, type Option } from "../../form/controls";
import { Checkbox, Field } from "../../form/Field";
import { Badge } from "../../ui/Badge";
import { Button } from "../../ui/Button";
import { optionsOf, RISKS } from "../vocabulary";
import { summary, type DraftRule } from "./draft";

interface Props {
  rule: DraftRule;
  place: number;
  /** By path within the rule, such as `then.score`. */
  errors: Record<string, string>;
  staff: Option[];
  onChange: (changes: Partial<DraftRule>) => void;
  onRemove: () => void;
}

const LEVELS = optionsOf(RISKS).filter(({ value }) => value !== "unrated");

export function RuleCard({ rule, place, errors, staff, onChange, onRemove }: Props) {
  const [open, setOpen] = useState(!rule.when);
  if (!open && Object.keys(errors).length > 0) setOpen(true);
  const title = rule.name.trim() || `Rule ${place}`;
  const text = (name: "name" | "score" | "risk_level" | "assign" | "document" | "label" | "reason", path: string) => ({
    value: rule[name],
    onChange: (value: string) => onChange({ [name]: value }),
    error: errors[path],
  });
  return (
    <section className="card stack rule" aria-label={`Rule ${place}`}>
      <div className="heading">
        <div className="row">
          <h2>
            <bdi>{title}</bdi>
          </h2>
          {summary(rule).map((effect) => (
            <Badge key={effect} tone={effect === "Approves" ? "good" : "neutral"}>
              {effect}
            </Badge>
          ))}
        </div>
        <div className="row">
          <Button
            compact
            icon={Pencil}
            aria-expanded={open}
            aria-label={`Edit ${title}`}
            onClick={() => setOpen(!open)}
          >
            Edit
          </Button>
          <Button compact variant="quiet" icon={Trash2} aria-label={`Remove ${title}`} onClick={onRemove} />
        </div>
      </div>
      {open ? (
        <>
          <TextInput label="Name" autoFocus={!rule.name && !rule.when} {...text("name", "name")} />
          <Field label="When" error={errors.when} hint="Such as products.mcc == '5462' && business.country == 'US'">
            {(control) => (
              <>
                <textarea
                  {...control}
                  className="input condition"
                  dir="ltr"
                  rows={Math.min(10, Math.max(2, rule.when.split("\n").length))}
                  spellCheck={false}
                  autoCapitalize="none"
                  value={rule.when}
                  onChange={(event) => onChange({ when: event.target.value })}
                />
                <Place condition={rule.when} error={errors.when} />
              </>
            )}
          </Field>
          <div className="columns">
            <Checkbox
              label="Approve"
              checked={rule.approve}
              onChange={(approve) => onChange({ approve })}
              error={errors.then && "Choose at least one thing for the rule to do."}
            />
            <Checkbox
              label="Take two people to approve"
              checked={rule.second_person}
              onChange={(second_person) => onChange({ second_person })}
            />
          </div>
          <div className="columns">
            <TextInput label="Add to the score" hint="From -100 to 100" {...text("score", "then.score")} />
            <Select label="Risk level" blank="Leave it" options={LEVELS} {...text("risk_level", "then.risk_level")} />
            <Select label="Assign to" blank="Nobody" options={staff} {...text("assign", "then.assign")} />
            <TextInput
              label="Require a document"
              hint="A name, such as food_licence"
              {...text("document", "then.require_document")}
            />
            {rule.document && (
              <>
                <TextInput label="What the applicant sees" optional {...text("label", "then.require_document.label")} />
                <TextInput label="Why it is needed" optional {...text("reason", "then.require_document.reason")} />
              </>
            )}
          </div>
        </>
      ) : (
        <code className="condition">{rule.when}</code>
      )}
    </section>
  );
}

/** The line that an error names, with the word at its column marked. */
function Place({ condition, error }: { condition: string; error?: string }) {
  const [, line, column] = error?.match(/\(at line (\d+), column (\d+)\)/) ?? [];
  if (!line) return null;
  const characters = [...(condition.split("\n")[Number(line) - 1] ?? "")];
  const [before, rest] = [characters.slice(0, Number(column) - 1), characters.slice(Number(column) - 1).join("")];
  const word = rest.match(/^([\w.]+|.)/u)?.[0] ?? "";
  return (
    <code className="condition" aria-hidden>
      {before.join("")}
      <mark>{word || " "}</mark>
      {rest.slice(word.length)}
    </code>
  );
}
