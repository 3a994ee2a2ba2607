import { once } from "node:events";
import { createServer as createHttpServer, type RequestListener, type Server } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { refuse } from "../engine/failure";
import { obtainCertificate } from "./certificate";
import { ADDRESSED, readdressed } from "./site";

export const ADD_IN_PORT = 3000;
export const PLAYGROUND_PORT = 3001;

export interface ServeOptions {
  /** Undefined for the usual port or, if that is taken, any free one. */
  readonly port: number | undefined;
  readonly httpPort: number | undefined;
  readonly trust: boolean;
}

async function listen(server: Server, wanted: number | undefined, usual: number): Promise<number> {
  try {
    await once(server.listen(wanted ?? usual, "127.0.0.1"), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    return wanted === undefined
      ? listen(server, 0, usual)
      : refuse(`Port ${wanted} is in use. Pick another, or stop what is using it.`);
  }
}

const WITHOUT_CERTIFICATE = [
  "The add-in is not being served. Excel loads it only over HTTPS, and the package that makes the certificate,",
  "office-addin-dev-certs, is not installed. To serve the add-in too, install it beside erst and start again:",
  "  npm install --save-dev office-addin-dev-certs@3",
  "  npx erst serve --trust",
];

/** Serves on loopback, and returns what to tell the user. */
export async function serve(dist: string, options: ServeOptions): Promise<string> {
  const files = sirv(dist, {
    dev: true,
    // Excel on Windows shows no ribbon icon that it may not cache.
    setHeaders: (response, path) => path.startsWith("/assets/") && response.setHeader("Cache-Control", "max-age=86400"),
  });
  let port = ADD_IN_PORT;
  const respond: RequestListener = (request, response) => {
    const file = ADDRESSED.find((name) => request.url?.split("?")[0] === `/${name}`);
    if (!file) return files(request, response);
    // Excel on the web fetches functions.json from its own origin.
    response.writeHead(200, {
      "Content-Type": `application/${file.split(".")[1]}`,
      "Access-Control-Allow-Origin": "*",
      "Cache-Control": "no-cache",
    });
    return response.end(readdressed(dist, file, `https://localhost:${port}`));
  };
  const certificate = await obtainCertificate(options.trust);
  if (certificate) {
    const { cert, key } = certificate;
    port = await listen(createHttpsServer({ cert, key }, respond), options.port, ADD_IN_PORT);
  }
  const playground = `http://127.0.0.1:${await listen(createHttpServer(respond), options.httpPort, PLAYGROUND_PORT)}/`;
  if (!certificate)
    return ["", `Playground:  ${playground}`, "", ...WITHOUT_CERTIFICATE, "", "Press Ctrl+C to stop."].join("\n");

  const trusting =
    "start again with --trust (npm start -- --trust), which adds the development certificate of office-addin-dev-certs to your trust store.";
  return [
    "",
    `Playground:  ${playground}`,
    `Add-in:      https://localhost:${port}/taskpane.html`,
    "",
    "To load the add-in into Excel:",
    `  1. ${options.trust ? "The certificate is trusted." : certificate.kept ? `If Excel rejects the certificate, ${trusting}` : `Excel needs a certificate that it trusts, so ${trusting}`}`,
    `  2. Sideload the manifest, ${port === ADD_IN_PORT ? join(dist, "manifest.xml") : `saved from ${playground}manifest.xml`}`,
    "       On the web:  Home > Add-ins > More Settings > Upload My Add-in",
    "       On Windows:  put it in a shared folder, and add that under Trust Center > Trusted Add-in Catalogs",
    "       On a Mac:    copy it to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef",
    "",
    "Press Ctrl+C to stop.",
  ].join("\n");
}
