import { genericPath, personOf } from "../application/form";

const TOKENS: Record<string, string> = {
  "business.country": "country",
  "business.legal_name": "organization",
  "business.phone": "tel",
  "products.website": "url",
  "person.full_name": "name",
  "person.birth_date": "bday",
  "person.title": "organization-title",
  "address.country": "country",
  "address.line1": "address-line1",
  "address.line2": "address-line2",
  "address.city": "address-level2",
  "address.region": "address-level1",
  "address.postal_code": "postal-code",
};

/** What a browser may fill an answer with. Each person is a section, so that filling one leaves the others alone. */
export function autofillOf(path: string) {
  const token = TOKENS[genericPath(path).replace(/^\w+\.address\./, "address.")];
  return token && `section-${personOf(path) ?? "business"} ${token}`;
}
