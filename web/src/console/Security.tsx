import { useMutation } from "@tanstack/react-query";
import { ShieldCheck } from "lucide-react";
import { useState } from "react";
import { encode } from "uqr";
import { Account } from "../account/Account";
import { api, data, type Body, type Schema } from "../api/client";
import { refresh } from "../api/queries";
import { TextField } from "../form/fields";
import { Form } from "../form/Form";
import { Confirm } from "../form/FormDialog";
import { useApiForm } from "../form/useApiForm";
import { useMe } from "../session/me";
import { elevate } from "../session/session";
import { Button } from "../ui/Button";
import { Copyable } from "../ui/Copyable";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Card, Panel } from "../ui/Page";
import { plural } from "./vocabulary";

const totp = (step: Schema<"TotpStep">, body: Body<"/auth/totp/{step}"> = {}) =>
  data(api.POST("/auth/totp/{step}", { params: { path: { step } }, body }));

function RecoveryCodes({ codes }: { codes?: string[] | null }) {
  return (
    <>
      <Notice tone="warn">
        Keep these somewhere safe. Each stands in for your authenticator once, and they are not shown again.
      </Notice>
      <Copyable label="Recovery codes" value={codes?.join("\n") ?? ""} />
    </>
  );
}

export function Security() {
  const replace = (
    <Confirm
      label="New recovery codes"
      button={{ compact: true }}
      lead="The old ones stop working."
      send={() => totp("recovery-codes")}
      outcome={({ recovery_codes }) => <RecoveryCodes codes={recovery_codes} />}
    />
  );
  return (
    <Account>
      <Card
        title="Authenticator"
        lead={`Set up, with ${plural(useMe().recovery_codes_left, "recovery code")} left. An admin can reset it if you lose it.`}
        actions={replace}
      />
    </Account>
  );
}

function QrCode({ text }: { text: string }) {
  const { data: rows, size } = encode(text, { border: 3 });
  const squares = rows.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code for your authenticator app"
      shapeRendering="crispEdges"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

export function Enrol() {
  const start = useMutation({ mutationFn: () => totp("start") });
  const [confirmed, setConfirmed] = useState<Schema<"TotpEnrolment">>();
  const form = useApiForm({ code: "" }, async (body) => setConfirmed(await totp("confirm", body)));

  if (confirmed) {
    const finish = () => {
      if (confirmed.platform_token) elevate(confirmed.platform_token);
      void refresh();
    };
    return (
      <Panel
        icon={ShieldCheck}
        tone="good"
        title="Your authenticator is set up"
        actions={
          <Button variant="primary" onClick={finish}>
            I have saved them
          </Button>
        }
      >
        <RecoveryCodes codes={confirmed.recovery_codes} />
      </Panel>
    );
  }
  return (
    <Panel
      title="Set up your authenticator"
      lead="The console holds identity documents and bank numbers, so it asks for a code from your phone once a working day."
    >
      {start.data ? (
        <Form form={form} submit="Confirm" block>
          <QrCode text={start.data.otpauth_url ?? ""} />
          <Copyable label="Or type this key" value={start.data.secret ?? ""} />
          <TextField
            form={form}
            name="code"
            label="Code from the app"
            inputMode="numeric"
            autoComplete="one-time-code"
          />
        </Form>
      ) : (
        <Button variant="primary" busy={start.isPending} onClick={() => start.mutate()}>
          Show my QR code
        </Button>
      )}
      <ErrorNotice error={start.error} />
    </Panel>
  );
}
