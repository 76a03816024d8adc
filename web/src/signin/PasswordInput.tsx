import { Eye, EyeOff } from "lucide-react";
import { useState } from "react";
import { TextInput } from "../form/controls";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { signinText } from "./signin.text";

export interface PasswordProps {
  /** A new password, rather than the present one. */
  choosing?: boolean;
  label?: string;
}

type Props = PasswordProps & { value: string; error?: string; onChange: (value: string) => void };

export function PasswordInput({ choosing, label, ...control }: Props) {
  const [t, c] = [useText(signinText), useText(common)];
  const [shown, setShown] = useState(false);
  return (
    <TextInput
      {...control}
      label={label ?? c("password")}
      type={shown ? "text" : "password"}
      autoComplete={choosing ? "new-password" : "current-password"}
      hint={choosing ? t("passwordHint") : undefined}
      adornment={
        <Button
          compact
          variant="quiet"
          icon={shown ? EyeOff : Eye}
          aria-label={t("showPassword")}
          aria-pressed={shown}
          onClick={() => setShown(!shown)}
        />
      }
    />
  );
}
