// An installed Chrome, Edge or Chromium; failing that, a Chromium that is published on npm.
const { execSync } = require("node:child_process");
const { existsSync, mkdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");

/** The last release that runs on Node 20. It is for Linux on x64. */
const PACKAGED = "@sparticuz/chromium@143.0.4";
const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function findInstalled() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const within = (folders, names) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => path.join(folder, name)));
  return [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...within([PROGRAMFILES, programFiles32, LOCALAPPDATA], WINDOWS_PROGRAMS),
  ].find(existsSync);
}

function installPackaged() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The tests need Chrome, Edge or Chromium. Install one, or set ERST_BROWSER to its path.");
  }
  const cwd = path.resolve("node_modules/.cache/erst-browser");
  const executablePath = path.join(cwd, "chromium");
  if (!existsSync(executablePath)) {
    console.error(`\nNo browser was found, so ${PACKAGED} is being installed under node_modules.`);
    mkdirSync(cwd, { recursive: true });
    writeFileSync(path.join(cwd, "package.json"), "{}");
    execSync(`npm install ${PACKAGED} --ignore-scripts --no-audit --no-fund --loglevel=error`, {
      cwd,
      stdio: ["ignore", 2, 2],
    });
    // Told that it is on a bare server, the package also unpacks the libraries and fonts that Chromium needs.
    const env = { ...process.env, TMPDIR: cwd, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" };
    execSync(`"${process.execPath}" -e "require('@sparticuz/chromium').executablePath()"`, { cwd, env });
    writeFileSync(
      path.join(cwd, "fonts.conf"),
      `<fontconfig><dir>${cwd}/fonts</dir><cachedir>${cwd}/font-cache</cachedir></fontconfig>`,
    );
  }
  return { executablePath, env: { LD_LIBRARY_PATH: path.join(cwd, "al2023/lib"), FONTCONFIG_PATH: cwd } };
}

/** Options for Playwright's launch. */
module.exports = function findBrowser() {
  const { ERST_BROWSER } = process.env;
  const executablePath = ERST_BROWSER === "packaged" ? undefined : ERST_BROWSER || findInstalled();
  return executablePath ? { executablePath } : installPackaged();
};
