import { useQuery } from "@tanstack/react-query";
import { Plug, Plus } from "lucide-react";
import { api, data, type Body, type Schema } from "../../api/client";
import { useMerchantCategories } from "../../application/reference";
import { CheckField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { orNull } from "../../form/useApiForm";
import { Badge } from "../../ui/Badge";
import { Empty, Loaded } from "../../ui/Loaded";
import { Card, Page } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { ShownOnce } from "../host/ShownOnce";

type Settings = Schema<"CheckSettings">;
type Changes = Body<"/admin/checks", "put">;
type OwnCheck = NonNullable<Changes["own_checks"]>[number];

const save = ({ version }: Settings, changes: Changes) =>
  data(api.PUT("/admin/checks", { body: { ...changes, version } }));

/** Puts `check` at this place in the list, or with none takes out the one that is there. */
function saveAt(settings: Settings, index: number, ...check: OwnCheck[]) {
  const own_checks: OwnCheck[] = [...settings.own_checks];
  own_checks.splice(index, 1, ...check);
  return save(settings, { own_checks });
}

const showSecret = (index: number) => (saved: Settings) => (
  <ShownOnce label="Signing secret" value={saved.own_checks[index]?.secret} />
);

export function CheckSettings() {
  const settings = useQuery({ queryKey: ["check-settings"], queryFn: () => data(api.GET("/admin/checks")) });
  return (
    <Page title="Checks" lead="They run when a case is handed in, and again when its evidence changes.">
      <Loaded query={settings}>
        {(settings) => (
          <>
            <OwnChecks settings={settings} />
            <Categories settings={settings} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function OwnChecks({ settings }: { settings: Settings }) {
  return (
    <Card
      title="Your own checks"
      lead="Each case's answers are sent, signed, to your server. Sealed numbers and files are not."
      actions={<CheckForm settings={settings} index={settings.own_checks.length} />}
    >
      <Table
        label="Own checks"
        rows={settings.own_checks}
        rowKey={(check) => check.code}
        empty={
          <Empty icon={Plug} title="None yet">
            Add one to ask a company registry or an identity vendor.
          </Empty>
        }
        columns={{
          Check: ({ code, description }) => (
            <>
              <code>{code}</code>
              <span className="subline">{description}</span>
            </>
          ),
          URL: ({ url }) => <span className="subline">{url}</span>,
          Status: ({ enabled }) => (enabled ? <Badge tone="good">Enabled</Badge> : <Badge>Paused</Badge>),
        }}
        actions={(check) => {
          const index = settings.own_checks.indexOf(check);
          return (
            <>
              <CheckForm settings={settings} index={index} />
              <Confirm
                label="Rotate secret"
                button={{ compact: true }}
                lead="Requests are signed with both secrets for 24 hours."
                send={() => saveAt(settings, index, { ...check, rotate_secret: true })}
                outcome={showSecret(index)}
              />
              <Confirm
                label="Remove"
                button={{ compact: true }}
                title={`Remove the check ${check.code}?`}
                lead="Cases keep the answers that it has given. Take it out of any rule that names it."
                danger
                send={() => saveAt(settings, index)}
                done="Check removed"
              />
            </>
          );
        }}
      />
    </Card>
  );
}

function CheckForm({ settings, index }: { settings: Settings; index: number }) {
  const check = settings.own_checks[index];
  const at = (name: string) => `own_checks.${index}.${name}`;
  return (
    <FormDialog
      label={check ? "Edit" : "Add check"}
      button={check ? { compact: true } : { variant: "primary", icon: Plus }}
      title={check ? `Edit ${check.code}` : "Add a check"}
      submit="Save"
      defaults={{
        code: check?.code ?? "",
        url: check?.url ?? "",
        description: check?.description ?? "",
        enabled: check?.enabled ?? true,
      }}
      send={(values) => saveAt(settings, index, { ...values, description: orNull(values.description) })}
      outcome={check ? undefined : showSecret(index)}
      done="Check saved"
    >
      {(form) => (
        <>
          {!check && (
            <TextField
              form={form}
              name="code"
              path={at("code")}
              label="Code"
              hint="Such as company_registry. Cases and rules name the check by it."
            />
          )}
          <TextField
            form={form}
            name="url"
            path={at("url")}
            label="URL"
            inputMode="url"
            hint="HTTPS, on the public internet."
          />
          <TextField form={form} name="description" path={at("description")} label="Description" optional />
          {check && <CheckField form={form} name="enabled" label="Enabled" hint="A paused check is not asked." />}
        </>
      )}
    </FormDialog>
  );
}

function Categories({ settings }: { settings: Settings }) {
  const known = useMerchantCategories();
  const codes = settings.restricted_categories;
  return (
    <Card
      title="Restricted categories"
      lead="A case in one of these fails its category check. Staff can still approve it; a rule cannot."
      actions={
        <FormDialog
          label="Edit categories"
          submit="Save"
          defaults={{ restricted_categories: codes.join(", ") }}
          send={(values) =>
            save(settings, { restricted_categories: values.restricted_categories.split(/[\s,;،]+/).filter(Boolean) })
          }
          done="Categories saved"
        >
          {(form) => (
            <TextField
              form={form}
              name="restricted_categories"
              label="Merchant category codes"
              rows={4}
              hint="Four digits each, with commas or spaces between them."
            />
          )}
        </FormDialog>
      }
    >
      <ul className="stack tight small">
        {codes.map((code) => (
          <li key={code}>{known.find(({ value }) => value === code)?.label ?? code}</li>
        ))}
        {codes.length === 0 && <li className="muted">No category is restricted.</li>}
      </ul>
    </Card>
  );
}
