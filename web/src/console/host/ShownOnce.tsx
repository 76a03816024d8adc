import { Copyable } from "../../ui/Copyable";
import { Notice } from "../../ui/Notice";

export function ShownOnce({ label, value }: { label: string; value?: string | null }) {
  // A request that was repeated after a lost reply comes back without its secret.
  if (!value)
    return <Notice tone="warn">It was made, but its secret cannot be shown again. Replace it to get a new one.</Notice>;
  return (
    <>
      <Notice tone="warn">Copy this now. It is not shown again.</Notice>
      <Copyable label={label} value={value} />
    </>
  );
}
