import { MailPlus } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { api, type Query, type Schema } from "../../api/client";
import { Select } from "../../form/controls";
import { ChoicesField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { formatDate } from "../../i18n/format";
import { SearchBox, useFilters } from "../../ui/filters";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { Tabs } from "../../ui/Tabs";
import { optionsOf } from "../vocabulary";
import { ApproveUser } from "./UserPage";
import { ROLES, STAFF_ROLES, USER_STATUSES, UserBadge, userName } from "./words";

const TABS = {
  "/team/users": "All users",
  "/team/users/approvals": "Awaiting approval",
  "/team/users/invites": "Staff invites",
};

function UsersPage({ children }: { children: ReactNode }) {
  const [location] = useLocation();
  return (
    <Page title="Users" lead="Everyone with an account, and the platform's own staff." actions={<InviteStaff />}>
      <Tabs
        label="Users"
        tabs={Object.entries(TABS).map(([href, label]) => ({ href, label, current: href === location }))}
      />
      {children}
    </Page>
  );
}

function UserList({ query, empty }: { query: Query<"/admin/users">; empty: ReactNode }) {
  return (
    <PagedList
      label="Users"
      queryKey={["users", query]}
      load={(page) => api.GET("/admin/users", { params: { query: { ...query, page } } })}
      rowKey={(user) => user.id}
      empty={empty}
      columns={{
        User: (user) => (
          <>
            <Link href={`/team/users/${user.id}`}>
              <bdi>{userName(user)}</bdi>
            </Link>
            {user.name && <span className="subline">{user.email}</span>}
          </>
        ),
        Role: ({ role, status, requested_role }) => (
          <div>
            {ROLES[role]}
            {status === "pending_approval" && requested_role && (
              <span className="subline">Asked for: {requested_role}</span>
            )}
          </div>
        ),
        Status: (user) => <UserBadge user={user} />,
        Joined: (user) => formatDate(user.created_at),
      }}
      actions={(user) => <ApproveUser user={user} />}
    />
  );
}

export function Users() {
  const { filters, change } = useFilters("q", "role", "status");
  return (
    <UsersPage>
      <div className="filters" role="search">
        <SearchBox label="Search" placeholder="Name, email or id" value={filters.q} onChange={(q) => change({ q })} />
        <Select
          label="Role"
          blank="Any"
          options={optionsOf(ROLES)}
          value={filters.role ?? ""}
          onChange={(role) => change({ role })}
        />
        <Select
          label="Status"
          blank="Any"
          options={optionsOf(USER_STATUSES)}
          value={filters.status ?? ""}
          onChange={(status) => change({ status })}
        />
      </div>
      <UserList query={filters as Query<"/admin/users">} empty={<Empty title="No user matches" />} />
    </UsersPage>
  );
}

export function UserApprovals() {
  return (
    <UsersPage>
      <UserList
        query={{ status: "pending_approval" }}
        empty={
          <Empty title="Nobody is waiting">Accounts that ask for a workspace or for admin access appear here.</Empty>
        }
      />
    </UsersPage>
  );
}

export function StaffInvites() {
  return (
    <UsersPage>
      <PagedList
        label="Staff invites"
        queryKey={["staff-invites"]}
        load={(page) => api.GET("/admin/invites", { params: { query: { page } } })}
        rowKey={(invite) => invite.id}
        empty={<Empty icon={MailPlus} title="No open invites" />}
        columns={{
          Email: (invite) => invite.email,
          Role: (invite) => ROLES[invite.role],
          Expires: (invite) => formatDate(invite.expires_at),
        }}
        actions={({ id, email }) => (
          <Confirm
            label="Withdraw"
            button={{ compact: true }}
            title={`Withdraw the invite to ${email}?`}
            danger
            send={() => api.DELETE("/admin/invites/{id}", { params: { path: { id } } })}
            done="Invite withdrawn"
          />
        )}
      />
    </UsersPage>
  );
}

function InviteStaff() {
  return (
    <FormDialog
      label="Invite staff"
      button={{ variant: "primary", icon: MailPlus }}
      lead="They set a password and an authenticator before they see any case."
      submit="Send invite"
      defaults={{ email: "", role: "platform_staff" as Schema<"StaffRole"> }}
      send={(body) => api.POST("/admin/invites", { body })}
      done="Invite sent"
    >
      {(form) => (
        <>
          <TextField form={form} name="email" label="Email" type="email" />
          <ChoicesField form={form} name="role" label="Role" options={optionsOf(STAFF_ROLES)} />
        </>
      )}
    </FormDialog>
  );
}
