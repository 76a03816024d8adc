import { Component, type ReactNode } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";

/** Needs no configuration and no further script, since their failing to load is the usual cause. */
export function Crash() {
  const t = useText(common);
  return (
    <main className="empty" role="alert">
      <h1>{t("crashed")}</h1>
      <p className="muted">{t("crashedBody")}</p>
      <Button variant="primary" onClick={() => location.reload()}>
        {t("retry")}
      </Button>
    </main>
  );
}

export class CrashBoundary extends Component<{ children: ReactNode }, { crashed: boolean }> {
  state = { crashed: false };

  static getDerivedStateFromError() {
    return { crashed: true };
  }

  render() {
    return this.state.crashed ? <Crash /> : this.props.children;
  }
}
