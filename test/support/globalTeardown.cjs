module.exports = async () => void globalThis.server.stop();
