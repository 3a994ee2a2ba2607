// What the parts of an .xlsx file share.

export const OPEN_XML = "http://schemas.openxmlformats.org";
export const OFFICE = "http://schemas.microsoft.com/office";
export const RELATED = `${OPEN_XML}/officeDocument/2006/relationships`;
export const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
/** Column widths are counted in digits of the usual font, and row heights in points. */
export const PIXELS_PER_DIGIT = 7;
export const PIXELS_PER_POINT = 4 / 3;

export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

/** For the user's text. The format spells what XML cannot hold as _x0001_, and so must guard text that looks like that. */
export const escapeText = (text: string): string =>
  escapeXml(
    text.replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    ),
  );

/** Those that are undefined or false are left out. */
export function attributes(values: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value === true ? 1 : value))}"`)
    .join("");
}

/** Nothing, if it would be empty, as the format allows no empty list. */
export const listed = (tag: string, entries: readonly string[]): string =>
  entries.length ? `<${tag}>${entries.join("")}</${tag}>` : "";

export const argb = (color: string): string => `FF${color.slice(1)}`;

export function relationships(...targets: (readonly [type: string, target: string])[]): string {
  const entries = targets.map(
    ([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

/** A file under xl/. Lists of relationships have no type of their own. */
export type Part = readonly [path: string, xml: string, type?: string];
