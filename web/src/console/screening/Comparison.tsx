import type { Schema } from "../../api/client";
import { countryName } from "../../i18n/format";
import { Table } from "../../ui/Table";

const NUMBERS: Record<Schema<"NumberKind">, string> = {
  passport: "Passport",
  national_id: "National id",
  registration: "Registration",
  tax: "Tax id",
  unstated: "Number",
};

const listed = ({ kind, number, country, is_equal }: Schema<"ListedNumber">) =>
  `${NUMBERS[kind]} ${number}${country ? `, ${countryName(country)}` : ""}${is_equal ? " (the same)" : ""}`;

const countries = (codes: string[] = []) => codes.map((code) => countryName(code));

const lines = (values: string[]) => <bdi className="prose">{values.join("\n") || "—"}</bdi>;

/** The party beside the entry, a row for each field that either has. */
export function Comparison({ hit }: { hit: Schema<"ScreeningHit"> }) {
  const { entry, matched_name } = hit;
  const own = countries(hit.country ? [hit.country] : []);
  const isPerson = hit.role === "owner";
  const fields: [field: string, ours: string[], theirs: string[]][] = [
    ["Name", [hit.name], [entry.name]],
    ["Matched alias", [], matched_name === entry.name ? [] : [matched_name]],
    ["Other names", [], (entry.aliases ?? []).filter((alias) => alias !== matched_name)],
    ["Born", hit.birth_date ? [hit.birth_date] : [], entry.birth_dates],
    ["Nationality", isPerson ? own : [], countries(entry.nationalities)],
    ["Country", isPerson ? [] : own, countries(entry.countries)],
    ["Numbers", hit.numbers ?? [], (entry.identifiers ?? []).map(listed)],
  ];
  return (
    <Table
      label={`${hit.name} beside entry ${entry.id} of ${hit.list.name}`}
      rows={fields.filter(([, ours, theirs]) => ours.length + theirs.length > 0)}
      rowKey={([field]) => field}
      columns={{
        Field: ([field]) => <strong>{field}</strong>,
        Applicant: ([, ours]) => lines(ours),
        "On the list": ([, , theirs]) => lines(theirs),
      }}
    />
  );
}
