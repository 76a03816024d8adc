import { useQuery } from "@tanstack/react-query";
import { api, data } from "../../api/client";

export function usePresets() {
  return useQuery({ queryKey: ["presets"], queryFn: () => data(api.GET("/platform/presets")) });
}
