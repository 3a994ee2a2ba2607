// The built add-in, readdressed for wherever it is to be hosted.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { refuse } from "../engine/failure";

/** The address that the build writes. */
const BUILT_FOR = "https://localhost:3000";
/** The only files that hold it. Pages refer to each other by relative paths. */
export const ADDRESSED = ["manifest.xml", "functions.json"];
/** What dist/ holds besides the site. */
const NOT_SITE = ["cli.js", "lib"];

/** An HTTPS address with no trailing slash, in a form that is safe in XML and JSON. */
export function readBase(text: string | undefined): string {
  if (!text) refuse("Give the address that will host the add-in, as in --url https://addins.example.com/erst");
  const url = URL.canParse(text)
    ? new URL(text)
    : refuse(`"${text}" is not a web address. Write it as https://host/path.`);
  if (url.protocol !== "https:")
    refuse(`Excel loads add-ins over HTTPS only, and "${text}" does not start with https://.`);
  if (url.search || url.hash || url.username || url.password)
    refuse("The address must be a plain folder: no ?query, #fragment or password.");
  return url.origin + url.pathname.replace(/\/+$/, "").replaceAll("&", "%26");
}

export function readdressed(dist: string, file: string, base: string): string {
  return readFileSync(join(dist, file), "utf8").replaceAll(BUILT_FOR, () => base);
}

export function exportSite(dist: string, base: string, folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length)
    refuse(`${folder} is not empty. Name a new folder, or empty that one.`);
  for (const entry of readdirSync(dist))
    if (!NOT_SITE.includes(entry)) cpSync(join(dist, entry), join(folder, entry), { recursive: true });
  for (const file of ADDRESSED) writeFileSync(join(folder, file), readdressed(dist, file, base));
}
