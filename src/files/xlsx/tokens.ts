// A formula's tokens, each with the call in which it stands.
import { isWhitespace, tokenize, type Token } from "@borgar/fx";

export interface Call {
  /** In capitals; empty for brackets that only group, or that hold an array. */
  readonly name: string;
  readonly args: Placed[][];
  readonly outer: Call | undefined;
}

export interface Placed extends Token {
  /** The innermost brackets around it, and which of their arguments it is part of. */
  readonly call: Call | undefined;
  readonly argument: number;
}

/** Without the equals sign. A call's arguments list their own tokens, not those in brackets within them, and no spaces. */
export function tokensOf(formula: string): Placed[] {
  let call: Call | undefined;
  const tokens = tokenize(formula).filter(({ type }) => type !== "fx_prefix");
  return tokens.map((token, k) => {
    const mark = token.type === "operator" ? token.value : "";
    if (mark === ")" || mark === "}") call = call?.outer;
    const placed = { ...token, call, argument: (call?.args.length ?? 1) - 1 };
    if (mark === ",") call?.args.push([]);
    else if (!isWhitespace(token)) call?.args[placed.argument].push(placed);
    if (mark === "(" || mark === "{")
      call = { name: tokens[k - 1]?.type === "func" ? tokens[k - 1].value.toUpperCase() : "", args: [[]], outer: call };
    return placed;
  });
}

export function callsAround({ call }: Placed): Call[] {
  const calls: Call[] = [];
  for (let next = call; next; next = next.outer) calls.push(next);
  return calls;
}

/** Whether it is a name that a LET or a LAMBDA around it has declared. */
export function isParameter(token: Placed): boolean {
  if (token.type !== "range_named" && token.type !== "func") return false;
  const plain = (name = "") => name.replace(/^\[|\]$/g, "").toLowerCase();
  return callsAround(token).some(({ name, args }) =>
    args
      .slice(0, -1)
      .some(
        ([first], k) =>
          (name === "LAMBDA" || (name === "LET" && k % 2 === 0)) && plain(first?.value) === plain(token.value),
      ),
  );
}

/** A reference that may be to several cells. */
export const mayBeMany = ({ type, value }: Token): boolean =>
  ["range_beam", "range_ternary", "range_named", "structured"].includes(type) ||
  (type === "range" && /:[^!]*$/.test(value));
