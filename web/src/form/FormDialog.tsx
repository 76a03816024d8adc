import { useState, type ComponentProps, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import { refresh } from "../api/queries";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { toast } from "../ui/Toast";
import { Form } from "./Form";
import { useApiForm, type ApiForm } from "./useApiForm";

interface Props<Values extends FieldValues, Result> {
  /** The text of the button that opens the dialog. */
  label: string;
  button?: Pick<
    ComponentProps<typeof Button>,
    "variant" | "compact" | "icon" | "aria-label" | "aria-keyshortcuts" | "disabled"
  >;
  title?: string;
  lead?: ReactNode;
  submit?: string;
  danger?: boolean;
  defaults: Values;
  send: (values: Values) => Promise<Result>;
  /** The toast that confirms it. */
  done?: string;
  /** Keeps the dialog open to show what came back, such as a secret that is given only once. */
  outcome?: (result: Result) => ReactNode;
  children?: (form: ApiForm<Values>) => ReactNode;
}

/** A button that opens a form in a dialog, and reloads the page's data once the form is accepted. */
export function FormDialog<Values extends FieldValues, Result>(props: Props<Values, Result>) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button {...props.button} onClick={() => setOpen(true)}>
        {props.label}
      </Button>
      {open && <OpenDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function OpenDialog<Values extends FieldValues, Result>(props: Props<Values, Result> & { onClose: () => void }) {
  const {
    label,
    title = label,
    lead,
    submit = label,
    danger,
    defaults,
    send,
    done,
    outcome,
    children,
    onClose,
  } = props;
  const t = useText(common);
  const [shown, setShown] = useState<ReactNode>();
  const form = useApiForm(defaults, async (values) => {
    const result = await send(values);
    const content = outcome?.(result);
    // A reload could take this dialog off the page, so with something to show it waits for the close.
    if (content) return setShown(content);
    await refresh();
    if (done) toast(done);
    onClose();
  });
  function close() {
    if (shown || form.error) void refresh();
    onClose();
  }
  return (
    <Dialog title={title} lead={shown ? undefined : lead} onClose={close}>
      {shown ? (
        <>
          {shown}
          <div className="row end">
            <Button autoFocus onClick={close}>
              {t("done")}
            </Button>
          </div>
        </>
      ) : (
        <Form form={form} submit={submit} danger={danger} onCancel={close}>
          {children?.(form)}
        </Form>
      )}
    </Dialog>
  );
}

/** Asks before an action that has no input. */
export function Confirm<Result>(props: Omit<Props<FieldValues, Result>, "defaults" | "children">) {
  return <FormDialog {...props} defaults={{}} />;
}
