import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { api, data } from "../api/client";
import { queries } from "../api/queries";
import "../styles/index.css";
import { Toaster } from "../ui/Toast";
import { palette } from "./colour";
import { ConfigContext } from "./config";
import { Crash, CrashBoundary } from "./Crash";

/** Shows the app once the brand is known, so that no page flashes in the wrong name or colour. */
export async function start(app: ReactNode) {
  const root = createRoot(document.getElementById("root")!);
  const config = await queries
    .fetchQuery({ queryKey: ["config"], queryFn: () => data(api.GET("/config")) })
    .catch(() => undefined);
  if (!config) return root.render(<Crash />);
  for (const [name, value] of Object.entries(palette(config.brand_color ?? ""))) {
    document.documentElement.style.setProperty(name, value);
  }
  root.render(
    <StrictMode>
      <CrashBoundary>
        <QueryClientProvider client={queries}>
          <ConfigContext value={config}>
            {app}
            <Toaster />
          </ConfigContext>
        </QueryClientProvider>
      </CrashBoundary>
    </StrictMode>,
  );
}
