// GET /me as a careful Node team would write it, for the benchmark's caller: the owner of an approved business.
// It makes the same token check and the same read as the Rust function, and must give the same body.
import { Buffer } from "node:buffer";
import { createPublicKey, verify } from "node:crypto";
import { readFileSync } from "node:fs";
import { Agent } from "node:https";
import { env } from "node:process";

import { BatchGetItemCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";

const dynamodb = new DynamoDBClient({
  region: env.AWS_REGION,
  endpoint: env.AWS_ENDPOINT_URL_DYNAMODB,
  credentials: { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY },
  // Like the Rust function, it trusts a few roots and does not parse the system's, and it starts with X25519.
  ...(env.AWS_CA_BUNDLE && {
    requestHandler: {
      httpsAgent: new Agent({ keepAlive: true, ca: readFileSync(env.AWS_CA_BUNDLE), ecdhCurve: "X25519:P-256:P-384" }),
    },
  }),
});

const PERMISSIONS = {
  owner: [
    "view_transactions",
    "issue_refunds",
    "manage_payments",
    "view_all_data",
    "manage_team",
    "change_settings",
    "change_banking",
    "manage_organization",
    "manage_owners",
    "close_account",
  ],
};

// The holds that a newly provisioned business can have.
const HOLDS = {
  documents_unverified: {
    blocks: ["payouts"],
    reason: "The business's documents have not been sent.",
    next_step: "send_documents",
  },
  fees_unassigned: { blocks: ["payouts"], reason: "Our team has yet to set the business's fees.", next_step: "wait" },
};

const decode = (part) => JSON.parse(Buffer.from(part, "base64url"));

function signedBy(token) {
  const [head, body, signature] = token.split(".");
  const { alg, kid } = decode(head);
  const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: kid } });
  const claims = decode(body);
  const isSigned =
    alg === "EdDSA" && verify(null, Buffer.from(`${head}.${body}`), key, Buffer.from(signature, "base64url"));
  return isSigned && claims.iss === "gangway" && claims.aud === "access" ? { ...claims, kid } : undefined;
}

/** The `data` of each of these keys, in their order. */
async function read(keys) {
  const Keys = keys.map(([pk, sk]) => ({ pk: { S: pk }, sk: { S: sk } }));
  const RequestItems = { [env.TABLE_NAME]: { Keys, ConsistentRead: true } };
  const items = (await dynamodb.send(new BatchGetItemCommand({ RequestItems }))).Responses[env.TABLE_NAME];
  return keys.map(([pk, sk]) => {
    const item = items.find((item) => item.pk.S === pk && item.sk.S === sk);
    return item && !(Number(item.expires?.N) * 1000 <= Date.now()) ? JSON.parse(item.data.S) : undefined;
  });
}

function related({ application, organizations, owned }) {
  return [
    ...organizations.map((id) => [`ORGANIZATION#${id}`, "ORGANIZATION"]),
    ...owned.map((id) => [`ORGANIZATION#${id}`, "POS_PROFILE"]),
    [`APPLICATION#${application}`, "APPLICATION"],
  ];
}

/** The user, their application and their organizations: in one read while the token's hint is current. */
async function authenticate(authorization = "") {
  const claims = signedBy(authorization.replace(/^Bearer /, ""));
  if (!claims) return undefined;
  const partition = `USER#${claims.sub}`;
  const hinted = claims.hint ? related(claims.hint) : [];
  const [user, session, ...found] = await read([[partition, "USER"], [partition, `SESSION#${claims.sid}`], ...hinted]);
  const isListed = session?.keys.some((key) => key.public === claims.kid && Date.now() < Date.parse(key.expires_at));
  if (!isListed || session.epoch !== user?.sign_in_epoch) return undefined;
  const organizations = user.memberships.map((it) => it.organization);
  const owned = user.memberships.filter((it) => it.role === "owner").map((it) => it.organization);
  const wanted = related({ application: user.application, organizations, owned });
  const items = String(wanted) === String(hinted) ? found : await read(wanted);
  return [user, items.at(-1), items.slice(0, organizations.length)];
}

function standing({ grounds }) {
  const holds = Object.entries(grounds.holds).map(([code, since]) => ({ code, since, ...HOLDS[code] }));
  const allows = (capability) => holds.every((hold) => !hold.blocks.includes(capability));
  return { capabilities: { sell: allows("sell"), payouts: allows("payouts") }, holds };
}

function describe(user, application, organizations) {
  const sellingAs = organizations.find((it) => standing(it).capabilities.sell && user.status === "active");
  return {
    id: user.id,
    email: user.email,
    email_verified: user.email_verified,
    phone: user.phone,
    name: user.name,
    locale: user.locale,
    role: user.role,
    status: user.status,
    onboarding_status: user.profile.completed_at ? "completed" : "incomplete",
    isMerchant: Boolean(sellingAs),
    merchant_id: (sellingAs ?? organizations[0]).headquarter,
    display_name: user.profile.display_name?.value ?? null,
    avatar_url: user.profile.avatar?.url ?? null,
    location: user.profile.location,
    requested_role: user.requested_role,
    canUseApp: Boolean(sellingAs),
    needsMerchantOnboarding: false,
    next_route: sellingAs ? "/dashboard" : "/suspended",
    application: {
      id: application.id,
      origin: application.origin,
      status: application.status,
      company_name: application.business.name,
      reason: application.suspension_reason ?? application.rejection?.reason ?? null,
    },
    memberships: organizations.map((organization, index) => ({
      organization_id: organization.id,
      slug: organization.slug,
      name: organization.name,
      role: user.memberships[index].role,
      headquarter_id: organization.headquarter,
      approved: !organization.grounds.holds.not_reviewed,
      suspended: Boolean(organization.grounds.holds.suspended ?? organization.grounds.holds.provider_stopped),
      ...standing(organization),
      status: organization.status,
      permissions: PERMISSIONS[user.memberships[index].role],
    })),
    needs_name: !user.name && !user.profile.display_name,
    has_password: Boolean(user.password_hash),
    totp_enabled: Boolean(user.authenticator),
    recovery_codes_left: user.recovery_codes.length,
    providers: user.identities.map((identity) => identity.login.provider),
  };
}

export async function handler(event) {
  const situation = await authenticate(event.headers.authorization);
  if (!situation) return { statusCode: 401 };
  const data = describe(...situation);
  const headers = { "content-type": "application/json", "x-request-id": event.requestContext.requestId };
  return { statusCode: 200, headers, body: JSON.stringify({ data }) };
}
