// The sheets that a formula's references name.
import { isReference, parseA1Ref, stringifyA1Ref, tokenize } from "@borgar/fx";

/** A reference to a sheet for which `rename` has no name becomes #REF!. All else stays as it was written. */
export function renameSheet(formula: string, rename: (sheet: string) => string | undefined): string {
  if (!formula.includes("!")) return formula;
  const texts = tokenize(formula).map((token) => {
    const reference = isReference(token) ? parseA1Ref(token.value, { allowTernary: true }) : undefined;
    const [sheet, inOtherFile] = reference?.context ?? [];
    if (!reference || sheet === undefined || inOtherFile !== undefined || /:|\.xl/i.test(sheet)) return token.value;
    const name = rename(sheet);
    if (name === undefined) return "#REF!";
    return name === sheet ? token.value : stringifyA1Ref({ ...reference, context: [name] });
  });
  return texts.join("");
}
