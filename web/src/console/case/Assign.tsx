import { useQuery } from "@tanstack/react-query";
import { UserRound } from "lucide-react";
import { api, data } from "../../api/client";
import { SelectField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import type { ApiForm } from "../../form/useApiForm";
import { useMe } from "../../session/me";
import { caseParams, type CaseProps } from "./case";

export function Assign({ detail }: CaseProps) {
  return (
    <FormDialog
      label="Assign"
      button={{ compact: true, icon: UserRound }}
      defaults={{ user_id: useMe().id }}
      send={({ user_id }) =>
        api.POST("/platform/signups/{id}/assign", { ...caseParams(detail), body: { user_id: user_id || null } })
      }
      done="Assignee saved"
    >
      {(form) => <Assignee form={form} />}
    </FormDialog>
  );
}

/** Only an admin may list users, so other staff can take a case or release it. */
function Assignee({ form }: { form: ApiForm<{ user_id: string }> }) {
  const me = useMe();
  const withRole = (role: "platform_staff" | "platform_admin") =>
    data(api.GET("/admin/users", { params: { query: { role, status: "active", per_page: 100 } } }));
  const staff = useQuery({
    queryKey: ["staff"],
    queryFn: async () => (await Promise.all([withRole("platform_staff"), withRole("platform_admin")])).flat(),
    enabled: me.role === "platform_admin",
  });
  const others = (staff.data ?? [])
    .filter(({ id }) => id !== me.id)
    .map(({ id, name, email }) => ({ value: id, label: name ?? email ?? id }));
  return (
    <SelectField
      form={form}
      name="user_id"
      label="Assignee"
      blank="Nobody"
      options={[{ value: me.id, label: "Me" }, ...others]}
    />
  );
}
