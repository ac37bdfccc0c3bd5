module.exports = async () => {
  globalThis.sharedBrowser = await require("./browser").startSharedBrowser();
};
