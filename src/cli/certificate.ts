import { X509Certificate } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
  /** Whether it is the one that office-addin-dev-certs keeps, which Excel may trust. */
  readonly kept: boolean;
}

const [AUTHORITY, CERTIFICATE, KEY] = ["ca.crt", "localhost.crt", "localhost.key"];

function readFrom(folder: string, kept: boolean): Certificate {
  return { cert: readFileSync(join(folder, CERTIFICATE)), key: readFileSync(join(folder, KEY)), kept };
}

/** The package is an optional peer dependency, so it may be absent. An installation that is broken is still an error. */
async function loadTooling() {
  try {
    return await import("office-addin-dev-certs");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code?.endsWith("MODULE_NOT_FOUND") && message.includes("'office-addin-dev-certs'")) return undefined;
    throw error;
  }
}

/**
 * Only with `trust` is the system's trust store touched. Without a valid kept certificate, a throwaway one serves.
 * The result is undefined if office-addin-dev-certs is not installed.
 */
export async function obtainCertificate(trust: boolean): Promise<Certificate | undefined> {
  const tooling = await loadTooling();
  if (!tooling) return undefined;
  const { ensureCertificatesAreInstalled, generateCertificates } = tooling;
  if (trust) await ensureCertificatesAreInstalled();
  try {
    const kept = readFrom(join(homedir(), ".office-addin-dev-certs"), true);
    if (Date.parse(new X509Certificate(kept.cert).validTo) > Date.now()) return kept;
  } catch {
    // There is none yet.
  }
  const folder = mkdtempSync(join(tmpdir(), "erst-"));
  try {
    await generateCertificates(join(folder, AUTHORITY), join(folder, CERTIFICATE), join(folder, KEY));
    return readFrom(folder, false);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
