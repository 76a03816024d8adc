import { Plus } from "lucide-react";
import { Link, Redirect, useLocation, useParams } from "wouter";
import { localName } from "../../i18n/format";
import { OrganizationTiles } from "../../organization/OrganizationTiles";
import { LinkButton } from "../../ui/Button";
import { SearchBox, useFilters } from "../../ui/filters";
import { Page } from "../../ui/Page";
import { Tabs } from "../../ui/Tabs";
import { InOrganization } from "../../workspace/InOrganization";
import { OrganizationRoutes } from "../../workspace/OrganizationRoutes";
import { useWorkspace } from "../../workspace/useWorkspace";
import { StaffHolds } from "../oversight/Standing";
import { OrganizationMatches } from "./Matches";

export function Organizations() {
  const { filters, change } = useFilters("q");
  return (
    <Page
      title="Organizations"
      lead="Every business on the platform."
      actions={
        <LinkButton variant="primary" icon={Plus} href="/team/organizations/new">
          Onboard a client
        </LinkButton>
      }
    >
      <div className="one-filter" role="search">
        <SearchBox label="Search" placeholder="Name, slug or id" value={filters.q} onChange={(q) => change({ q })} />
      </div>
      {filters.q ? (
        <OrganizationMatches q={filters.q} none="No organization matches." />
      ) : (
        <OrganizationTiles
          path="/team/organizations"
          opener={({ id, name }) => (
            <Link className="tile-link" href={`/team/organizations/${id}/merchants`}>
              <bdi>{localName(name)}</bdi>
            </Link>
          )}
        />
      )}
    </Page>
  );
}

const SECTIONS = { "/merchants": "Merchants", "/members": "Team", "/settings": "Settings" };

/** The pages that its own members have, under the organization's address in the console. */
export function OrganizationPages() {
  const { organization } = useParams<{ organization: string }>();
  const [path] = useLocation();
  if (path === "/") return <Redirect replace href="/merchants" />;
  return (
    <InOrganization id={organization}>
      <Header path={path} />
      <OrganizationRoutes />
    </InOrganization>
  );
}

function Header({ path }: { path: string }) {
  const { name, application_id, capabilities, holds } = useWorkspace().organization;
  return (
    <div className="stack tight">
      <div className="row spread small">
        <span>
          <Link href="~/team/organizations">Organizations</Link> /{" "}
          <strong>
            <bdi>{localName(name)}</bdi>
          </strong>
        </span>
        {application_id && <Link href={`~/team/merchants/${application_id}`}>Open its case</Link>}
      </div>
      <StaffHolds standing={{ capabilities, holds }} />
      <Tabs
        label="Organization"
        tabs={Object.entries(SECTIONS).map(([href, label]) => ({ href, label, current: path.startsWith(href) }))}
      />
    </div>
  );
}
