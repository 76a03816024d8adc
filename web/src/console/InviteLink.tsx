import { formatDate } from "../i18n/format";
import { Copyable } from "../ui/Copyable";
import { Notice } from "../ui/Notice";

export function InviteLink({ url, expires }: { url: string; expires?: string | null }) {
  return (
    <>
      <Notice tone="good">
        The owner has been emailed this link. It works once{expires && `, until ${formatDate(expires)}`}.
      </Notice>
      <Copyable label="Invite link" value={url} />
    </>
  );
}
