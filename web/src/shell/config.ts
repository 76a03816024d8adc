import { createContext, use } from "react";
import type { Data } from "../api/client";

export type Config = Data<"/config">;

export const ConfigContext = createContext<Config | null>(null);

export function useConfig() {
  const config = use(ConfigContext);
  if (!config) throw new Error("The configuration is read before it is loaded.");
  return config;
}
