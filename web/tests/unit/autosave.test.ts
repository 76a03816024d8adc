import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError } from "../../src/api/ApiError";
import { Autosave, type Server } from "../../src/wizard/Autosave";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const save = vi.fn<Server["save"]>().mockResolvedValue(undefined);
  return { save, autosave: new Autosave({ save, reload: async () => {} }) };
}

const conflict = (path: string) => new ApiError(409, { code: "VERSION_CONFLICT", fields: { [path]: ["conflict"] } });

test("quick typing is one request per step, with the last values", async () => {
  const { save, autosave } = setUp();
  autosave.set("business.dba", "A");
  autosave.set("bank.bank_name", "First");
  autosave.set("business.dba", "Acme");
  await vi.runAllTimersAsync();
  expect(save.mock.calls).toEqual([
    ["bank", { "bank.bank_name": "First" }],
    ["business", { "business.dba": "Acme" }],
  ]);
  expect(autosave.snapshot()).toMatchObject({ status: "saved", unsaved: {} });
});

test("what is typed during a save is saved after it", async () => {
  const { save, autosave } = setUp();
  save.mockImplementationOnce(async () => autosave.set("business.dba", "Acme Ltd"));
  autosave.set("business.dba", "Acme");
  expect(await autosave.flush()).toBe(true);
  expect(save).toHaveBeenLastCalledWith("business", { "business.dba": "Acme Ltd" });
});

test.each([
  ApiError.network(),
  new ApiError(503, { code: "UNAVAILABLE" }),
  new ApiError(401, { code: "UNAUTHENTICATED" }),
])("an answer is kept and sent again after $code", async (failure) => {
  const { save, autosave } = setUp();
  save.mockRejectedValueOnce(failure).mockRejectedValueOnce(failure);
  autosave.set("business.dba", "Acme");
  expect(await autosave.flush()).toBe(false);
  expect(autosave.snapshot()).toMatchObject({ status: "waiting", unsaved: { "business.dba": "Acme" } });
  await vi.runAllTimersAsync();
  expect(save).toHaveBeenCalledTimes(3);
  expect(autosave.snapshot().status).toBe("saved");
});

test("one refused answer does not hold back the others", async () => {
  const { save, autosave } = setUp();
  save.mockRejectedValueOnce(new ApiError(422, { code: "VALIDATION", fields: { "business.dba": ["too_long"] } }));
  autosave.set("business.dba", "far too long");
  autosave.set("business.phone", "555");
  expect(await autosave.flush()).toBe(false);
  expect(save).toHaveBeenLastCalledWith("business", { "business.phone": "555" });
  expect(autosave.snapshot().status).toBe("refused");
  expect(autosave.snapshot().unsaved).toEqual({ "business.dba": "far too long" });
});

test.each([
  ["mine", 2],
  ["theirs", 1],
] as const)("a conflict waits for a choice, and %s ends it", async (winner, requests) => {
  const { save, autosave } = setUp();
  save.mockRejectedValueOnce(conflict("business.dba"));
  autosave.set("business.dba", "Acme");
  await vi.runAllTimersAsync();
  expect(autosave.snapshot().status).toBe("conflict");
  await autosave.resolve(winner);
  expect(save).toHaveBeenCalledTimes(requests);
  expect(autosave.snapshot()).toEqual({ status: "saved", unsaved: {}, refusals: {} });
});

test("a save whose reply was lost is not taken for another tab's", async () => {
  const { save, autosave } = setUp();
  save.mockRejectedValueOnce(ApiError.network()).mockRejectedValueOnce(conflict("business.dba"));
  autosave.set("business.dba", "Acme");
  await vi.runAllTimersAsync();
  expect(autosave.snapshot().status).toBe("saved");
});

test("removing a person drops their unsaved answers", async () => {
  const { save, autosave } = setUp();
  autosave.set("owners.people.a.full_name", "Testari");
  autosave.set("owners.people.a", null);
  await autosave.flush();
  expect(save.mock.calls).toEqual([["owners", { "owners.people.a": null }]]);
});
