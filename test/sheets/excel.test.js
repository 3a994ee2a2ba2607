// The browser tests hold these formulas against a spreadsheet engine. Here are the cases that a report seldom reaches.
import { excel, words } from "../../src/sheets/excel/formula";
import { constant } from "../../src/sheets/expression";

const valueOf = async (expression) => (await expression.value())[0][0];

test("a formula is written as it is calculated, with brackets where they are needed", async () => {
  const product = excel`2*${excel`${3}+4`}-${-1}`;
  expect([product.text(), await valueOf(product)]).toEqual(["2*(3+4)--1", 15]);
});

test("text stays text, and is cut into pieces that Excel takes", async () => {
  const long = `"&A1&"${"x".repeat(300)}`;
  const sentence = words`${long}: ${excel`1+1`}`;
  expect(await valueOf(sentence)).toBe(`${long}: 2`);
  expect(sentence.text()).toMatch(/^\("""&A1&""x+"&"x+"&"x+: "\)&\(1\+1\)$/);
  expect(sentence.text()).not.toMatch(/x{256}/);
});

test("an error passes through, except the branch of an IF that is not taken", async () => {
  expect(await valueOf(words`a ${excel`FIXED(1/0,0)`}`)).toEqual({ code: "#DIV/0!" });
  expect(await valueOf(excel`IF(1>0,"fine",1/0)`)).toBe("fine");
  expect(await valueOf(excel`INDEX(${constant([[1], [2]])},3)`)).toEqual({ code: "#REF!" });
});

test.each([
  [excel`ROUND(-2.5,0)`, -3],
  [excel`ROUND(1.005,2)`, 1.01],
  [excel`ROUND(1250,-2)`, 1300],
  [excel`GAMMADIST(2,2,1,TRUE)`, 1 - 3 * Math.exp(-2)],
  [excel`CHIINV(0.01,2)`, -2 * Math.log(0.01)],
  [excel`BETAINV(0.99,1,2)`, 0.9],
])("case %# has its closed form", async (formula, expected) => {
  expect(await valueOf(formula)).toBeNear(expected);
});

test.each([
  [() => excel`VLOOKUP(1,2,3)`, "The function VLOOKUP"],
  [() => excel`XMATCH(1,2,-1)`, "XMATCH with 3 arguments"],
  [() => excel`IF(1,,2)`, "An omitted argument"],
  [() => excel`A1+1`, "The reference A1"],
  [() => excel`5%`, 'The operator "%"'],
  [() => excel`GAMMADIST(2,2,1,FALSE)`, "The density"],
  [() => excel`${"1"}+1`, "Arithmetic on the text"],
  [
    () =>
      excel`INDEX(${constant([
        [1, 2],
        [3, 4],
      ])},2)`,
    "INDEX of a table",
  ],
  [() => excel`FILTER(${constant([[1, 2]])},${constant([[1, 0]])})`, "FILTER by"],
])("what is not written as Excel has it is refused, and not guessed: case %#", async (formula, what) => {
  await expect(async () => valueOf(formula())).rejects.toThrow(what);
});

test("the edge cases come out as Excel documents them", async () => {
  const [column, row] = [constant([[1], [2]]), constant([[5, 6]])];
  expect(await valueOf(excel`FILTER(${column},${column}>2)`)).toEqual({ code: "#CALC!" });
  expect(await valueOf(excel`XMATCH("1",${column})`)).toEqual({ code: "#N/A" });
  expect(await Promise.all([excel`INDEX(${row},2)`, excel`RIGHT("abc",0)`].map(valueOf))).toEqual([6, ""]);
});
