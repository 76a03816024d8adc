import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { FlaskConical, Plus, Scale } from "lucide-react";
import { useEffect, useState } from "react";
import { Link } from "wouter";
import { ApiError } from "../../api/ApiError";
import { api, data, type Schema } from "../../api/client";
import { refresh } from "../../api/queries";
import { TextInput } from "../../form/controls";
import { explainFields } from "../../i18n/explain";
import { formatNumber, formatTime } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Button } from "../../ui/Button";
import { Empty, Loaded } from "../../ui/Loaded";
import { ErrorNotice, Notice } from "../../ui/Notice";
import { Card, Page } from "../../ui/Page";
import { toast } from "../../ui/Toast";
import { useStaff } from "../users/useStaff";
import { numeric, plural } from "../vocabulary";
import { summary, toCheck, toDraft, toSend, type DraftRule } from "./draft";
import { FactList } from "./FactList";
import "./policy.css";
import { RuleCard } from "./RuleCard";
import { Trial } from "./Trial";

type Policy = Schema<"PolicyView">;

interface Draft {
  /** The version that was in force when editing began. */
  version: number;
  rules: DraftRule[];
  share: string;
  isEdited: boolean;
}

/** Unsaved rules outlast a visit to a case that the trial lists. */
let unsaved: Draft | undefined;

function draftOf({ version, rules, second_look_percent }: Policy): Draft {
  return { version, rules: rules.map(toDraft), share: String(second_look_percent), isEdited: false };
}

export function Rules() {
  const policy = useQuery({ queryKey: ["policy"], queryFn: () => data(api.GET("/admin/policy")), gcTime: 0 });
  return <Loaded query={policy}>{(policy) => <Editor policy={policy} />}</Loaded>;
}

function Editor({ policy }: { policy: Policy }) {
  const [draft, setDraft] = useState(() => unsaved ?? draftOf(policy));
  if (!draft.isEdited && draft.version < policy.version) setDraft(draftOf(policy));
  const { rules } = draft;
  const staff = useStaff();
  const trial = useMutation({
    mutationFn: () => data(api.POST("/admin/policy/trial", { body: { rules: rules.map(toSend) } })),
  });
  const save = useMutation({
    mutationFn() {
      const body = { rules: rules.map(toSend), second_look_percent: numeric(draft.share), version: draft.version };
      return data(api.PUT("/admin/policy", { body }));
    },
    onSuccess(saved) {
      setDraft(draftOf(saved));
      toast(`Version ${saved.version} is in force`);
    },
    onSettled: refresh,
  });
  const earlier = useMutation({
    mutationFn: (version: number) => data(api.GET("/admin/policy", { params: { query: { version } } })),
    onSuccess: (old) => edit({ ...draftOf(old), version: policy.version }),
  });
  function edit(changes: Partial<Draft>) {
    setDraft((draft) => ({ ...draft, ...changes, isEdited: true }));
    trial.reset();
    save.reset();
  }

  useEffect(() => {
    unsaved = draft.isEdited ? draft : undefined;
    const warn = (event: Event) => draft.isEdited && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [draft]);

  const refusal = save.error ?? trial.error ?? earlier.error;
  useEffect(() => {
    if (refusal) document.querySelector<HTMLElement>(".policy [aria-invalid]")?.focus();
  }, [refusal]);
  const checked = useCheck(rules);
  const refused = explainFields(refusal);
  function errorsOf(rule: DraftRule, index: number) {
    const [errors, at] = refused.length > 0 ? [refused, index] : [checked?.errors, checked?.keys.indexOf(rule.key)];
    const own = errors?.filter(({ path }) => path.startsWith(`rules.${at}.`)) ?? [];
    return Object.fromEntries(own.map(({ path, text }) => [path.split(".").slice(2).join("."), text]));
  }
  const add = (rule: Schema<"PolicyRule">) => edit({ rules: [...rules, toDraft(rule)] });
  const offered = policy.starting_rules.filter(({ name }) => rules.every((rule) => rule.name !== name));

  return (
    <Page
      title="Rules"
      badge={
        draft.isEdited ? (
          <Badge tone="warn">Not saved</Badge>
        ) : (
          draft.version > 0 && <Badge>Version {draft.version}</Badge>
        )
      }
      lead="Every rule whose condition holds takes effect. None rejects, and none passes a hit, a missing or stale list, a failed check or a case that takes two people."
      actions={
        <>
          {draft.isEdited && (
            <Button
              variant="quiet"
              onClick={() => {
                edit({});
                setDraft(draftOf(policy));
              }}
            >
              Discard changes
            </Button>
          )}
          <Button icon={FlaskConical} busy={trial.isPending} onClick={() => trial.mutate()}>
            Try on decided cases
          </Button>
          <Button variant="primary" busy={save.isPending} onClick={() => save.mutate()}>
            Save
          </Button>
        </>
      }
    >
      <ErrorNotice error={refusal} shown={refused.map(({ path }) => path).filter((path) => path !== "rules")} />
      {draft.version < policy.version && (
        <Notice tone="warn" title={`Version ${policy.version} was saved while you were editing`}>
          <Button compact onClick={() => edit({ version: policy.version })}>
            Keep my rules, to replace it
          </Button>
        </Notice>
      )}
      {rules.some(({ approve }) => approve) && <ListWarning />}
      {trial.data && <Trial trial={trial.data} />}
      <div className="policy">
        <div className="stack">
          {rules.length === 0 && (
            <div className="card">
              <Empty icon={Scale} title="No rules">
                Every case waits for a person.
              </Empty>
            </div>
          )}
          {rules.map((rule, index) => (
            <RuleCard
              key={rule.key}
              rule={rule}
              place={index + 1}
              errors={errorsOf(rule, index)}
              staff={staff}
              onChange={(changes) => edit({ rules: rules.with(index, { ...rule, ...changes }) })}
              onRemove={() => edit({ rules: rules.toSpliced(index, 1) })}
            />
          ))}
          <div className="row">
            <Button icon={Plus} onClick={() => add({ name: "", when: "", then: {} })}>
              Add a rule
            </Button>
            <span className="hint">
              At most {policy.limits.rules} rules, each of {formatNumber(policy.limits.characters)} characters.
            </span>
          </div>
          {offered.length > 0 && (
            <Card title="Starting rules" lead="Add one, and change it to suit your platform.">
              <ul className="items">
                {offered.map((rule) => (
                  <li key={rule.name}>
                    <div className="grow">
                      <strong>{rule.name}</strong>
                      <span className="subline">{summary(toDraft(rule)).join(" · ")}</span>
                      <code className="condition">{rule.when}</code>
                    </div>
                    <Button compact icon={Plus} aria-label={`Add ${rule.name}`} onClick={() => add(rule)}>
                      Add
                    </Button>
                  </li>
                ))}
              </ul>
            </Card>
          )}
        </div>
        <div className="stack">
          <FactList facts={policy.facts} />
          <Card title="Second look">
            <TextInput
              label="Percent of approvals by rule"
              hint="These are put before staff afterwards. The business sells meanwhile."
              inputMode="numeric"
              value={draft.share}
              onChange={(share) => edit({ share })}
              error={refused.find(({ path }) => path === "second_look_percent")?.text}
            />
          </Card>
          {policy.versions.length > 0 && (
            <Card title="Versions">
              <ul className="items">
                {policy.versions.map(({ version, rule_count, saved_at, saved_by }) => (
                  <li key={version}>
                    <div className="grow">
                      Version {version}, {plural(rule_count, "rule")}
                      <span className="subline">
                        {saved_by}, {formatTime(saved_at)}
                      </span>
                    </div>
                    {version === policy.version ? (
                      <Badge tone="good">In force</Badge>
                    ) : (
                      <Button
                        compact
                        disabled={draft.isEdited}
                        aria-label={`Open version ${version}`}
                        onClick={() => earlier.mutate(version)}
                      >
                        Open
                      </Button>
                    )}
                  </li>
                ))}
              </ul>
            </Card>
          )}
        </div>
      </div>
    </Page>
  );
}

/** Has the server check the rules whenever typing pauses. `keys` says which rule each index of an error was. */
function useCheck(rules: DraftRule[]) {
  const [paused, setPaused] = useState(rules);
  useEffect(() => {
    const timer = setTimeout(setPaused, 600, rules);
    return () => clearTimeout(timer);
  }, [rules]);
  return useQuery({
    queryKey: ["policy-check", paused],
    async queryFn() {
      const keys = paused.map(({ key }) => key);
      try {
        await api.POST("/admin/policy/trial", { body: { rules: paused.map(toCheck), cases: 0 } });
        return { keys, errors: [] };
      } catch (error) {
        if (!(error instanceof ApiError) || error.status !== 422) throw error;
        return { keys, errors: explainFields(error) };
      }
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  }).data;
}

function ListWarning() {
  const lists = useQuery({
    queryKey: ["screening-lists"],
    queryFn: () => data(api.GET("/platform/screening/lists")),
  }).data;
  if (!lists || (lists.some(({ kind }) => kind === "sanctions") && lists.every(({ status }) => status === "current"))) {
    return null;
  }
  return (
    <Notice tone="warn">
      No rule approves until a sanctions list is loaded and every list is current. See{" "}
      <Link href="/team/lists">the screening lists</Link>.
    </Notice>
  );
}
