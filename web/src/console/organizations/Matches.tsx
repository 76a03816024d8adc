import { useQuery } from "@tanstack/react-query";
import { Link } from "wouter";
import { api, data } from "../../api/client";
import { localName } from "../../i18n/format";
import { ErrorNotice } from "../../ui/Notice";

/** The organizations that a search finds, also those that have no case. */
export function OrganizationMatches({ q, none }: { q: string; none?: string }) {
  const found = useQuery({
    queryKey: ["organizations", "search", q],
    queryFn: () => data(api.GET("/organizations", { params: { query: { q } } })),
  });
  if (!found.data) return <ErrorNotice error={found.error} />;
  if (found.data.length === 0) return none && <p className="muted">{none}</p>;
  return (
    <section className="card stack" aria-label="Organizations found">
      <h2>Organizations</h2>
      <ul className="items">
        {found.data.map(({ id, name, slug }) => (
          <li key={id}>
            <Link href={`/team/organizations/${id}/merchants`}>
              <bdi>{localName(name)}</bdi> <span className="muted small">{slug}</span>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
