const findBrowser = require("./findBrowser.cjs");
const startServer = require("./startServer.cjs");

module.exports = async () => {
  process.env.ERST_LAUNCH = JSON.stringify(findBrowser());
  globalThis.server = await startServer();
  process.env.ERST_SITE = globalThis.server.http;
};
