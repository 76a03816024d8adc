import { useState } from "react";
import type { Schema } from "../../api/client";
import { TextInput } from "../../form/controls";
import { Card } from "../../ui/Page";

const KINDS: Partial<Record<Schema<"FactKind">, string>> = { flag: "true or false", text_list: "list of text" };

export function FactList({ facts }: { facts: Schema<"RuleFact">[] }) {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = facts.filter(({ path, about }) => words.every((it) => `${path} ${about}`.toLowerCase().includes(it)));
  return (
    <Card
      title="Facts"
      lead={
        <>
          A * is each member of a list: <code>owners.people.exists(p, p.nationality == 'VN')</code>. Test for an answer
          with <code>has(products.website)</code>.
        </>
      }
    >
      <TextInput label="Find a fact" type="search" value={search} onChange={setSearch} />
      <div className="fact-list" role="group" aria-label="Facts found" tabIndex={0}>
        {found.map(({ path, kind, about }) => (
          <p key={path}>
            <code>{path}</code>
            <span className="subline">{[KINDS[kind] ?? kind, about].filter(Boolean).join(" · ")}</span>
          </p>
        ))}
        {found.length === 0 && <p className="muted">No fact has those words. Id and bank numbers are never facts.</p>}
      </div>
    </Card>
  );
}
