import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Link } from "wouter";
import { classes } from "./classes";

interface Look {
  variant?: "primary" | "danger" | "quiet";
  compact?: boolean;
  icon?: LucideIcon;
}

type ButtonProps = Look & ComponentProps<"button"> & { busy?: boolean };

export function Button({ variant, compact, icon: Icon, busy, className, children, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={classes("button", variant, compact && "compact", className)}
      // A busy button ignores presses but is not disabled, which would drop the keyboard's focus.
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

type LinkProps = Look & Pick<ComponentProps<"a">, "children" | "aria-label"> & { href: string };

export function LinkButton({ variant, compact, icon: Icon, children, ...rest }: LinkProps) {
  return (
    <Link className={classes("button", variant, compact && "compact")} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
