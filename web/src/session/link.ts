import { hasCode } from "../api/ApiError";
import { send } from "../api/transport";

export interface LinkSession {
  token: string;
  /** Asks for the mailed code, and tells whether it was entered. */
  askForCode(): Promise<boolean>;
  onEnded(): void;
}

let link: LinkSession | undefined;

/** While this is set, every request goes as the hosted link, and never as an account that the browser is signed in to. */
export function actThroughLink(session: LinkSession | undefined) {
  link = session;
}

export const isLinkSession = () => link !== undefined;

export async function linkFetch(original: Request, mayAsk = true): Promise<Response> {
  const [session, request] = [link!, original.clone()];
  request.headers.set("Authorization", `Bearer ${session.token}`);
  try {
    return await send(request);
  } catch (error) {
    if (hasCode(error, "UNAUTHENTICATED")) session.onEnded();
    if (mayAsk && hasCode(error, "CODE_REQUIRED") && (await session.askForCode())) return linkFetch(original, false);
    throw error;
  }
}
