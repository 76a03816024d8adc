import type { Seller } from "./state";

const escape = (text: string) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const page = (content: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Example marketplace</title>
<style>
  body { margin: 0; font: 17px/1.5 system-ui, sans-serif; color: #29231c; background: #faf6ef; overflow-wrap: anywhere }
  header { padding: 1rem; font-weight: 700; color: white; background: #7a3e12 }
  main { max-width: 30rem; margin: 2rem auto; padding: 0 1rem }
  label, input { display: block; width: 100%; box-sizing: border-box; margin-bottom: 1rem; font: inherit }
  input { padding: .5rem }
  button, .button { padding: .6rem 1.2rem; border: 0; border-radius: 6px; font: inherit; color: white;
    background: #7a3e12; text-decoration: none; cursor: pointer; display: inline-block }
  .on, .off { padding: .75rem 1rem; border-radius: 6px; font-weight: 600 }
  .on { background: #d5f0d8 } .off { background: #ebe3d6 }
</style>
<header>Example marketplace</header>
<main>${content}</main>`;

export const joinPage = () =>
  page(`<h1>Open a shop</h1>
<form method="post" action="/join">
  <label>Shop name <input name="shop" required maxlength="80"></label>
  <label>Email <input name="email" type="email" required></label>
  <button>Open my shop</button>
</form>`);

export const errorPage = (why: string) => page(`<h1>That did not work</h1><p>${escape(why)}</p><a href="/">Back</a>`);

function nextStep({ onboarding }: Seller) {
  const button = (label: string) => `<a class="button" href="/sell">${label}</a>`;
  if (!onboarding) return `<p>We need a few details about your business first.</p>${button("Start selling")}`;
  if (onboarding.status === "draft") return `<p>Your answers are saved.</p>${button("Continue your application")}`;
  if (onboarding.hasWork) return `<p>We need a little more from you.</p>${button("Answer now")}`;
  if (onboarding.status === "rejected") return "<p>Your application was not approved.</p>";
  if (onboarding.status === "suspended") return "<p>Your shop is suspended.</p>";
  if (onboarding.status !== "approved") return "<p>Your application is in review.</p>";
  return `<p>Payouts are ${onboarding.canBePaid ? "on" : "on hold"}.</p>`;
}

export function standing(seller: Seller) {
  const selling = seller.onboarding?.canSell ? "on" : "off";
  return `<p class="${selling}">Selling is ${selling}</p>${nextStep(seller)}`;
}

export const shopPage = (seller: Seller) =>
  page(`<h1>${escape(seller.shop)}</h1>
<div role="status">${standing(seller)}</div>
<p><small>Seller id <code>${seller.id}</code>. <a href="/join">Open another shop</a></small></p>
<script>
  const shown = ${JSON.stringify(standing(seller))};
  setInterval(async () => {
    const now = await fetch("/standing").then((reply) => reply.text(), () => shown);
    if (now !== shown) location.reload();
  }, 1000);
</script>`);
