import { useQuery } from "@tanstack/react-query";
import { api, data } from "../../api/client";
import type { Option } from "../../form/controls";
import { useMe } from "../../session/me";

/** The active members of staff. Only an admin may list users, so for others there are none. */
export function useStaff(): Option[] {
  const withRole = (role: "platform_staff" | "platform_admin") =>
    data(api.GET("/admin/users", { params: { query: { role, status: "active", per_page: 100 } } }));
  const staff = useQuery({
    queryKey: ["staff"],
    queryFn: async () => (await Promise.all([withRole("platform_staff"), withRole("platform_admin")])).flat(),
    enabled: useMe().role === "platform_admin",
  });
  return (staff.data ?? []).map(({ id, name, email }) => ({ value: id, label: name ?? email ?? id }));
}
