// Plays Excel for the web's side of its postMessage protocol, for the add-in's pages in frames of this one.
/* global answerBatch */
const METHODS = { batch: 93, commandCompleted: 94, messageParent: 144, messageChild: 145 };
const ACTIONS = { subscribe: 1, unsubscribe: 2 };
const SETS = { ExcelApi: "1.17", DialogApi: "1.2", DelayForCellEdit: "1.1" };

const pages = new Map();
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const newest = (name) => [...pages.values()].findLast((page) => page.name === name && page.frame.isConnected);
let clicks = 0;

window.web = {
  /** In milliseconds. */
  delays: { sync: 0, dialog: 0 },
  /** What each ribbon function said as it ended: 0 is success. */
  completions: [],
  dialogsOpened: 0,

  show(name, address) {
    const conversation = `${name}-${pages.size}`;
    const hostInfo = `Excel$Web$16.00$en-us$test$${name === "dialog" ? "isDialog" : ""}$$0`;
    const url = new URL(address);
    url.search = `_host_Info=${hostInfo}`;
    const frame = Object.assign(document.createElement("iframe"), { id: name, src: url, width: 320, height: 640 });
    frame.name = JSON.stringify({
      hostInfo,
      xdmInfo: [conversation, name, location.origin].join("|"),
      serializerVersion: 1,
    });
    const page = { name, frame, listeners: {}, onSubscribe: () => {} };
    pages.set(conversation, page);
    document.body.append(frame);
    return page;
  },

  /** Each click starts a page of its own, and is sent the moment that office.js listens. Resolves when it has ended. */
  click(address, functionName) {
    const page = web.show("commands", address);
    page.onSubscribe = (event) => {
      if (event === "appCommandInvoked")
        page.listeners[event]({ 0: `${++clicks}`, 1: functionName, 2: '{"source":{"id":"button"}}' });
    };
    return new Promise((resolve) => (page.onCompleted = resolve));
  },

  raise: (name, event, data) => newest(name)?.listeners[event]?.(data),
};
const { web } = window;

addEventListener("message", async ({ data, source, origin }) => {
  const message = typeof data === "string" && data.startsWith("{") ? JSON.parse(data) : {};
  const page = pages.get(message._conversationId);
  if (!page) return;
  const reply = (content, isEvent = false) =>
    source.postMessage(
      JSON.stringify({ ...message, _messageType: 1, _responseType: Number(isEvent), _errorCode: 0, _data: content }),
      origin,
    );
  reply(await answer(page, message, (content) => reply(content, true)));
});

async function answer(page, { _actionName: action, _actionType: type, _data: data }, notify) {
  if (action.endsWith("getAppContextAsync")) return contextOf(page);
  const isOfDialog = action === "dialogMessageReceived";
  if (type === ACTIONS.subscribe) {
    page.listeners[action] = notify;
    setTimeout(() => page.onSubscribe(action));
    if (isOfDialog) {
      web.dialogsOpened++;
      web.show("dialog", JSON.parse(data.targetId).url);
      await pause(web.delays.dialog);
    }
    return { Error: 0 };
  }
  if (type === ACTIONS.unsubscribe) {
    if (isOfDialog) newest("dialog")?.frame.remove();
    return { Error: 0 };
  }
  return action === "executeMethod" ? { Error: 0, Version: 1, Data: await perform(page, data) } : null;
}

async function perform(page, data) {
  switch (data.DdaMethod.DispatchId) {
    case METHODS.batch:
      await pause(web.delays.sync);
      return [200, [], await answerBatch(page.frame.name, data.ArrayData[4], data.ArrayData[6])];
    case METHODS.commandCompleted:
      web.completions.push(data[1]);
      page.frame.remove();
      return page.onCompleted();
    case METHODS.messageParent:
      return web.raise("commands", "dialogMessageReceived", { messageType: 0, messageContent: data.messageToParent });
    case METHODS.messageChild:
      return web.raise("dialog", "dialogParentMessageReceived", {
        messageType: 1,
        messageContent: data.messageContent,
      });
  }
}

function contextOf({ name }) {
  const app = { _appName: 16, _appVersion: "16", _appUILocale: "en-US", _dataLocale: "en-US", _clientMode: 1 };
  const addin = { _id: name, _reason: "inserted", _osfControlType: 1, _settings: [], _appDomains: [] };
  return { ...app, ...addin, _docUrl: "Book1.xlsx", _requirementMatrix: JSON.stringify(SETS) };
}
