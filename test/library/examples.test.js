// The example in each export's doc comment is run. Their stated results are worked out by hand or are textbook values.
import { readdirSync, readFileSync } from "node:fs";
import * as library from "../../src";

const source = readdirSync("src/library")
  .map((file) => readFileSync(`src/library/${file}`, "utf8"))
  .join("\n");

const exported = Object.keys(library).filter((name) => name !== "ErstError");

test.each(exported)("%s documents each parameter, and its example gives the stated result", async (name) => {
  const [, comment, signature] = new RegExp(
    `/\\*\\*((?:(?!\\*/)[^])*)\\*/\\nexport (?:async )?function ${name}(?:<[^>]*>)?\\(([^]*?)\\): `,
  ).exec(source);
  const parameters = signature.replace(/\{[^}]*\}/g, "").match(/\w+(?=\??:)/g);
  expect([...comment.matchAll(/@param (\w+) \S/g)].map(([, parameter]) => parameter)).toEqual(parameters);

  const [, call, stated] = /@example\n \* (.+) \/\/ (.+)/.exec(comment);
  const got = await new Function(name, `return (async () => ${call})()`)(library[name]);
  const wanted = JSON.parse(stated);
  const round = (value) => JSON.stringify(value, (_, x) => (typeof x === "number" ? "number" : x));
  expect(round(got)).toBe(round(wanted));
  const numbers = (value) => [value].flat(2).filter((x) => typeof x === "number");
  expect(numbers(got)).toBeNear(numbers(wanted), 1e-4);
});
