import { expect, test } from "vitest";
import { breadth, unfold, type Branch } from "../../src/ownership/tree";

function drawn(written: string) {
  const stakes = written.split(", ").map((stake) => {
    const [owner = "", of = "", percent] = stake.split(/[> ]/);
    return { owner, of, percent: Number(percent) };
  });
  return unfold(stakes, (id) => id < "p");
}

const text = ({ id = "?", percent = "", repeated, holders }: Branch): string =>
  `${id}${percent}${repeated ? "*" : ""}${holders.length > 0 ? `(${holders.map(text).join(" ")})` : ""}`;

test("what no holder is named for gets a box, unless it is a rounding", () => {
  expect(text(drawn("a>business 60, p>a 33.33, q>a 33.33, r>a 33.33"))).toBe("business(a60(p33.33 q33.33 r33.33) ?40)");
});

test("a circle, and a company on two chains, are unfolded once", () => {
  const circle = drawn("a>business 100, b>a 50, p>a 50, a>b 100");
  expect([text(circle), breadth(circle)]).toEqual(["business(a100(b50(a100*) p50))", 2]);
  expect(text(drawn("a>business 50, b>business 50, b>a 100, p>b 100"))).toBe("business(a50(b100*) b50(p100))");
});
