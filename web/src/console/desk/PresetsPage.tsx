import { Pencil, Plus, Trash2 } from "lucide-react";
import { api, type Body, type Schema } from "../../api/client";
import { ApiError } from "../../api/ApiError";
import { SelectField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { orNull } from "../../form/useApiForm";
import { Empty, Loaded } from "../../ui/Loaded";
import { Card, Page } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { optionsOf, PROBLEMS } from "../vocabulary";
import { FeeFields, feeLines, feeRows, feeTable } from "./fees";
import { usePresets } from "./presets";

type Presets = Schema<"DeskPresets">;
type Change = Body<"/platform/presets", "patch">;

/** One entry is edited at a time, so the server's `fee_tiers.3.name` is the form's `name`. */
async function save({ version }: Presets, change: Change) {
  try {
    await api.PATCH("/platform/presets", { body: { ...change, version } });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const local = (byPath: ApiError["fields"]) =>
      Object.fromEntries(Object.entries(byPath).map(([path, reasons]) => [path.replace(/^\w+\.\d+\./, ""), reasons]));
    const { status, code, message, fields, details, requestId: request_id } = error;
    throw new ApiError(status, { code, message, request_id, fields: local(fields), details: local(details) });
  }
}

const withEntry = <Entry,>(list: Entry[], old: Entry | undefined, entry: Entry) =>
  old ? list.map((each) => (each === old ? entry : each)) : [...list, entry];

const opener = (what: string, name?: string) =>
  name === undefined
    ? { label: `Add a ${what}`, button: { compact: true, icon: Plus } }
    : {
        label: "Edit",
        title: `Edit the ${what}`,
        button: { compact: true, icon: Pencil, "aria-label": `Edit ${name}` },
      };

export function PresetsPage() {
  return (
    <Page title="Tiers and reasons" lead="What reviewers choose from, so that they need not type it.">
      <Loaded query={usePresets()}>
        {(presets) => (
          <>
            <Tiers presets={presets} />
            <Reasons presets={presets} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Remove({ name, send }: { name: string; send: () => Promise<unknown> }) {
  return (
    <Confirm
      label="Remove"
      button={{ compact: true, variant: "quiet", icon: Trash2, "aria-label": `Remove ${name}` }}
      lead={name}
      danger
      send={send}
      done="Removed"
    />
  );
}

function Tiers({ presets }: { presets: Presets }) {
  return (
    <Card
      title="Fee tiers"
      lead="A case keeps the fees that it was given when its tier changes."
      actions={<TierDialog presets={presets} />}
    >
      <Table
        label="Tiers"
        rows={presets.fee_tiers}
        rowKey={({ tier }) => tier}
        empty={<Empty title="No tiers yet">Until there are, reviewers type each fee.</Empty>}
        columns={{
          Tier: ({ name, tier }) => (
            <>
              <bdi>{name}</bdi>
              <span className="subline">{tier}</span>
            </>
          ),
          Fees: ({ fees }) => <span className="prose">{feeLines(fees).join("\n")}</span>,
        }}
        actions={(tier) => (
          <>
            <TierDialog presets={presets} old={tier} />
            <Remove
              name={tier.name}
              send={() => save(presets, { fee_tiers: presets.fee_tiers.filter((each) => each !== tier) })}
            />
          </>
        )}
      />
    </Card>
  );
}

function TierDialog({ presets, old }: { presets: Presets; old?: Schema<"FeeTier"> }) {
  return (
    <FormDialog
      {...opener("tier", old?.name)}
      submit="Save"
      defaults={{ name: old?.name ?? "", tier: old?.tier ?? "", fees: feeRows(old?.fees) }}
      send={(tier) =>
        save(presets, { fee_tiers: withEntry(presets.fee_tiers, old, { ...tier, fees: feeTable(tier.fees) }) })
      }
      done="Tier saved"
    >
      {(form) => (
        <>
          <div className="columns">
            <TextField form={form} name="name" label="Name" />
            <TextField form={form} name="tier" label="Code" placeholder="tier_1" />
          </div>
          <FeeFields form={form} />
        </>
      )}
    </FormDialog>
  );
}

function Reasons({ presets }: { presets: Presets }) {
  return (
    <Card
      title="Saved reasons"
      lead="A request for information takes the one in the applicant's language, or else the English."
      actions={<ReasonDialog presets={presets} />}
    >
      <Table
        label="Reasons"
        rows={presets.reasons}
        rowKey={(reason) => presets.reasons.indexOf(reason)}
        empty={<Empty title="No saved reasons" />}
        columns={{
          Reason: ({ en, ar, vi }) => (
            <>
              {en}
              <span className="subline">
                <bdi lang="ar">{ar}</bdi>
              </span>
              <span className="subline" lang="vi">
                {vi}
              </span>
            </>
          ),
          Problem: ({ code }) => PROBLEMS[code],
        }}
        actions={(reason) => (
          <>
            <ReasonDialog presets={presets} old={reason} />
            <Remove
              name={reason.en}
              send={() => save(presets, { reasons: presets.reasons.filter((each) => each !== reason) })}
            />
          </>
        )}
      />
    </Card>
  );
}

function ReasonDialog({ presets, old }: { presets: Presets; old?: Schema<"SavedReason"> }) {
  return (
    <FormDialog
      {...opener("reason", old?.en)}
      submit="Save"
      defaults={{ code: old?.code ?? "information_requested", en: old?.en ?? "", ar: old?.ar ?? "", vi: old?.vi ?? "" }}
      send={({ ar, vi, ...rest }) =>
        save(presets, { reasons: withEntry(presets.reasons, old, { ...rest, ar: orNull(ar), vi: orNull(vi) }) })
      }
      done="Reason saved"
    >
      {(form) => (
        <>
          <SelectField form={form} name="code" label="Problem" options={optionsOf(PROBLEMS)} />
          <TextField form={form} name="en" label="English" rows={2} />
          <TextField form={form} name="ar" label="Arabic" rows={2} dir="rtl" optional />
          <TextField form={form} name="vi" label="Vietnamese" rows={2} optional />
        </>
      )}
    </FormDialog>
  );
}
