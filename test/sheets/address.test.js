import { formatReference, freeSheetName, parseReference } from "../../src/sheets/address";
import { call, constant } from "../../src/sheets/expression";

test.each([
  ["=$b$2:aa10", "B2:AA10"],
  ["C3:A1", "A1:C3"],
  ["Sheet1!A1#", "Sheet1!A1#"],
  ["My data!A1", "'My data'!A1"],
  ["'Bob''s ! book'!A1", "'Bob''s ! book'!A1"],
  ["Q1!A1", "'Q1'!A1"],
  ["$B1:C1048576", "B:C"],
  ["5:2", "2:5"],
  ["Σ_crisis", "Σ_crisis"],
])("%s is written %s", (typed, written) => expect(formatReference(parseReference(typed))).toBe(written));

test.each(["", "A1:B2#", "A1,B2", "A1)+WEBSERVICE(1", "A1:B", "'open!A1", "1"])("%j is no reference", (typed) => {
  expect(parseReference(typed)).toBeUndefined();
});

test("a new sheet gets a legal name that is free", () => {
  expect(freeSheetName("a/b", ["A B", "a b 2"])).toBe("a b 3");
  expect(freeSheetName("x".repeat(40), ["x".repeat(31)])).toBe(`${"x".repeat(29)} 2`);
});

test("text stays text within a formula, and omitted arguments keep their places", () => {
  expect(call("PNL", constant([['say "hi")', 1e-7]]), undefined, "=1", undefined).text()).toBe(
    'ERST.PNL({"say ""hi"")",1E-7},,"=1")',
  );
});
