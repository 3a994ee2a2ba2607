import { parseArgs } from "node:util";
import { refuse } from "../engine/failure";
import { RUN_HELP } from "./flags";
import { runCommand } from "./run";
import { ADD_IN_PORT, PLAYGROUND_PORT, serve } from "./serve";
import { exportSite, readBase, readdressed } from "./site";

const USAGE = `Usage:
  erst run --market prices.csv --book book.csv [--level 99%] [--out report.xlsx] [--json]
  erst run study.json | saved-workbook.xlsx
      Runs a reverse stress test, and prints its answer and its checks. See erst run --help.
  erst serve [--port ${ADD_IN_PORT}] [--http-port ${PLAYGROUND_PORT}] [--trust]
      Serves the add-in (HTTPS) and the playground (HTTP) on this machine only.
      --trust adds a development certificate to your trust store, which Excel needs.
      HTTPS needs the package office-addin-dev-certs beside ERST.
  erst manifest --url https://host/path
      Prints the manifest for an add-in hosted at that address.
  erst export --url https://host/path --out folder
      Writes the static site, with its manifest, for hosting at that address.`;

/** The command is built into dist/, beside the site. */
const DIST = __dirname;
const TEXT = { type: "string" } as const;

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  return /^\d{1,5}$/.test(text) && Number(text) < 65536 ? Number(text) : refuse(`"${text}" is not a port number.`);
}

async function run([command, ...args]: string[]): Promise<string> {
  if (
    command === undefined ||
    command === "help" ||
    [command, ...args].some((word) => word === "--help" || word === "-h")
  )
    return command === "run" ? RUN_HELP : USAGE;
  if (command === "run") return runCommand(args);
  if (command === "serve") {
    const { values } = parseArgs({ args, options: { port: TEXT, "http-port": TEXT, trust: { type: "boolean" } } });
    return serve(DIST, {
      port: readPort(values.port),
      httpPort: readPort(values["http-port"]),
      trust: values.trust ?? false,
    });
  }
  if (command === "manifest") {
    return readdressed(
      DIST,
      "manifest.xml",
      readBase(parseArgs({ args, options: { url: TEXT } }).values.url),
    ).trimEnd();
  }
  if (command !== "export") refuse(`"${command}" is not a command.\n\n${USAGE}`);
  const { url, out } = parseArgs({ args, options: { url: TEXT, out: TEXT } }).values;
  const base = readBase(url);
  exportSite(DIST, base, out || refuse("Give a folder for the site, as in --out site"));
  return `Upload the contents of ${out} to ${base}/, then deploy its manifest.xml.`;
}

run(process.argv.slice(2)).then(console.log, (error: Error) => {
  console.error(`erst: ${error.message}`);
  process.exit(1);
});
