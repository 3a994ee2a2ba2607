const { spawn } = require("node:child_process");

/** Runs `erst serve` on free ports, and resolves once it has printed its addresses. */
module.exports = function startServer(cli = "dist/cli.js", options = {}) {
  const child = spawn(process.execPath, [cli, "serve", "--port", "0", "--http-port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
    ...options,
  });
  return new Promise((resolve, reject) => {
    let output = "";
    child.on("exit", (code) => reject(new Error(`erst serve ended with code ${code}. Has the project been built?`)));
    child.stdout.on("data", (chunk) => {
      output += chunk;
      if (!output.includes("Ctrl+C")) return;
      const [http, https] = [/http:\/\/[^/]+/, /https:\/\/[^/]+/].map((pattern) => pattern.exec(output)[0]);
      resolve({ http, https, output, stop: () => child.kill() });
    });
  });
};
