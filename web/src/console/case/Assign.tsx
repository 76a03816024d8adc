import { UserRound } from "lucide-react";
import { api } from "../../api/client";
import { SelectField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import type { ApiForm } from "../../form/useApiForm";
import { useMe } from "../../session/me";
import { useStaff } from "../users/useStaff";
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
  const others = useStaff().filter(({ value }) => value !== me.id);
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
