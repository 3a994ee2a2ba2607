import { isBeyondReach, judge, savedFormulas } from "../../src/files/checking";
import { readXlsx } from "../../src/files/xlsx/read";
import { needsArray, toStoredFormula } from "../../src/files/xlsx/storedFormula";
import { formatArea } from "../../src/sheets/area";
import { writeWorkbook } from "../support/workbooks";

test.each([
  [
    "=ERST.COV(erst.period('My data'!A1#,\"ERST.X B2#\"),C3#)",
    "_xldudf_ERST_COV(_xldudf_ERST_PERIOD(_xlfn.ANCHORARRAY('My data'!A1),\"ERST.X B2#\"),_xlfn.ANCHORARRAY(C3))",
  ],
  ["=sum(FILTER(A1:A9,stdev.s(B1:B9)>0))", "SUM(_xlfn._xlws.FILTER(A1:A9,_xlfn.STDEV.S(B1:B9)>0))"],
  [
    "=LET(x,Rate,f,LAMBDA(y,y*x),f(2))+x",
    "_xlfn.LET(_xlpm.x,Rate,_xlpm.f,_xlfn.LAMBDA(_xlpm.y,_xlpm.y*_xlpm.x),_xlpm.f(2))+x",
  ],
  ["=@A1:A9*@INDEX(B:B,(1))", "_xlfn.SINGLE(A1:A9)*_xlfn.SINGLE(INDEX(B:B,(1)))"],
  ["=_xll.BDP(A1)", "_xll.BDP(A1)"],
])("%s is stored as %s", (formula, stored) => expect(toStoredFormula(formula)).toBe(stored));

test.each([
  ["=A1*2+SUM(B1:B9,Rates)", false],
  ["=VLOOKUP(A1,B:C,2,FALSE)", false],
  ["=SUM(A1:A3*B1:B3)", true],
  ["=SUM(ABS(A1:A3))", true],
  ["=SUM(VLOOKUP(A1:A3,B:C,2,FALSE))", true],
  ["=SUM(SEQUENCE(3)^2)", true],
  ["=ERST.RADIUS(0.99,2)", true],
])("whether %s must be stored as an array is %s", (formula, needed) => expect(needsArray(formula)).toBe(needed));

async function formulasOf(cells, calculated = true, more = undefined) {
  const { document } = await readXlsx(await writeWorkbook({ Desk: cells }, more), "Book.xlsx");
  return savedFormulas({ document, calculated });
}
const addresses = (formulas) => formulas.map(({ area }) => formatArea(area));

test("a formula is beyond reach if it calls an unknown function, or reads other files or runs of sheets", async () => {
  const formulas = await formulasOf({
    A1: ["IFERROR(PRICEOF(B1),0)", 1],
    A2: ["SUM(Jan:Mar!B1)", 0],
    A3: ["SUM('Q 1:Q 4'!B1)", 0],
    A5: ["SUM(Desk!B1:Desk!B2)", 1],
    A6: ["LET(f,LAMBDA(x,x),f(1))", 1],
  });
  const knows = (name) => name !== "PRICEOF";
  expect(addresses(formulas.filter((formula) => isBeyondReach(formula, knows)))).toEqual(["A1", "A2", "A3"]);
  expect(isBeyondReach({ text: "=2*'[Other.xlsx]My data'!B1", functions: [] }, knows)).toBe(true);
});

describe("of the formulas that come to another result than the saved one", () => {
  const cells = {
    A1: ["ODD(B1)", 1],
    A2: ["Source*2", 2],
    A3: ["RAND()", 0.5],
    A4: ["SUM(A3:A3)", 0.5],
    A5: ["1/3", 0.3333333333],
    A6: ["EVEN(B1)", 2],
  };
  const now = [3, 6, 0.7, 0.7, 1 / 3, { code: "#VALUE!" }];
  const verdictOf = async (calculated) => {
    const formulas = await formulasOf(cells, calculated, (book) => book.definedNames.add("Desk!$A$1", "Source"));
    const verdict = judge(formulas, ({ area }) => [[now[area.row]]], calculated);
    return Object.fromEntries(Object.entries(verdict).map(([kind, found]) => [kind, addresses(found)]));
  };

  test("only those whose inputs agree are at fault, and none that depends on chance", async () => {
    expect(await verdictOf(true)).toEqual({ atFault: ["A1", "A6"], following: ["A2"], changed: ["A3", "A4"] });
  });

  test("only a new error is, in a file that was saved uncalculated", async () => {
    expect(await verdictOf(false)).toEqual({ atFault: ["A6"], following: [], changed: ["A1", "A2", "A3", "A4"] });
  });
});
