// The whole integration: start an application, hand the seller over, and keep our copy of their standing true.

import { isRefusal, reply, type Gangway } from "./gangway";
import { save, state, type Seller } from "./state";

/** Where to send a seller, whether it is their first time, their link has expired or staff have a question. */
export async function linkFor(gangway: Gangway, seller: Seller, origin: string) {
  // The same external id gives the same application, so there is no id of Gangway's to keep.
  const { data: application } = await reply(
    gangway.POST("/host/applications", {
      body: { external_id: seller.id, email: seller.email, answers: { business: { dba: seller.shop } } },
    }),
  );
  const { data: link } = await reply(
    gangway.POST("/host/applications/{id}/links", {
      params: { path: { id: application.id } },
      body: { return_url: `${origin}/return`, refresh_url: `${origin}/sell` },
    }),
  );
  return link.url;
}

async function readStanding(gangway: Gangway, seller: Seller) {
  const params = { query: { external_id: seller.id } };
  const [application] = (await reply(gangway.GET("/host/applications", { params }))).data;
  const [organization] = (await reply(gangway.GET("/host/organizations", { params }))).data;
  seller.onboarding = application && {
    status: application.status,
    hasWork: application.status === "draft" || application.requirements.currently_due.length > 0,
    canSell: organization?.capabilities.sell ?? false,
    canBePaid: organization?.capabilities.payouts ?? false,
  };
  save();
}

let turn: Promise<unknown> = Promise.resolve();

/**
 * Events can repeat and overtake each other, so one only tells us whom to read again. The reads take turns, so that
 * an older reply cannot be saved over a newer one.
 */
export async function refresh(gangway: Gangway, externalId: unknown) {
  const seller = state.sellers.find(({ id }) => id === externalId);
  if (!seller) return;
  const reading = turn.then(() => readStanding(gangway, seller));
  turn = reading.catch(() => {});
  await reading;
}

/** Reads the events since the last time, which makes up for any webhook that did not reach us. */
export async function catchUp(gangway: Gangway) {
  try {
    for (let more = true; more;) {
      const { data, meta } = await reply(gangway.GET("/host/events", { params: { query: { cursor: state.cursor } } }));
      for (const id of new Set(data.map((event) => event.data.external_id))) await refresh(gangway, id);
      [state.cursor, more] = [meta.cursor, meta.has_more];
      save();
    }
  } catch (error) {
    if (!isRefusal(error, "CURSOR_EXPIRED")) throw error;
    // The cursor is taken first, so that what changes while we read is met again.
    const { meta } = await reply(gangway.GET("/host/events"));
    for (const seller of state.sellers) await refresh(gangway, seller.id);
    state.cursor = meta.latest;
    save();
  }
}
