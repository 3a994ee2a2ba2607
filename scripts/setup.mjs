// Installs the packages if they are missing or the lock file has changed. It needs nothing but Node.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const isInstalled = ([folder, { version, optional }]) =>
  !folder ||
  optional ||
  (existsSync(`${folder}/package.json`) &&
    JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version === version);

if (!Object.entries(packages).every(isInstalled)) {
  console.error("Installing packages. The first time takes a minute or two.");
  // No package needs its install script, and ours would only build what is about to be built.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", { stdio: ["ignore", 2, 2] });
}
