import type { BookEvent } from "./book";
import { type RequestBody, createExecutor } from "./protocol";
import { localAddress } from "./references";
import type { StandInWorkbook } from "./workbook";

export interface Connection {
  /** The functions given to `Office.actions.associate`. */
  readonly actions: Map<string, (...args: unknown[]) => unknown>;
  /** Stops events to this frame. */
  disconnect(): void;
}

// The client's internals have no published types.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type ClientGlobal = any;

const EVENT_CATEGORY = 65536;
const EVENT_TYPES: Record<BookEvent["kind"], number> = { changed: 10, activated: 11, added: 13, deleted: 15 };

/**
 * Makes `workbook` answer the Excel client already loaded in `globalObject`, a window or a vm's global.
 * `extras` is merged into `Office.context`.
 */
export function connectOffice(globalObject: ClientGlobal, workbook: StandInWorkbook, extras: object = {}): Connection {
  const extension = globalObject.OfficeExtension;
  const execute = createExecutor(workbook);
  const registration = () => extension.GenericEventRegistration.getGenericEventRegistration("");

  const session = new extension.SessionBase();
  session._resolveRequestUrlAndHeaderInfo = async () => ({ url: "http://document.localhost/", headers: {} });
  session._createRequestExecutorOrNull = () => ({
    executeAsync: (_customData: unknown, flags: number, { Body }: { Body: RequestBody }) => execute(Body, flags),
  });
  session.getEventRegistration = registration;
  extension.SessionBase._overrideSession = session;
  extension.CommonUtility._doApiNotSupportedCheck = true;
  extension.GenericEventRegistration.s_genericEventRegistrations = {};
  extension._testSetRichApiMessageReadyImpl(async () => undefined);

  const actions: Connection["actions"] = new Map();
  globalObject.Office = officeStub(workbook, actions, extras);
  const disconnect = workbook.onEvent((event) => {
    void Promise.resolve().then(() => registration()._handleRichApiMessage({ entries: eventEntries(event) }));
  });
  return { actions, disconnect };
}

/** An event goes to the handlers of its sheet and to those of the collection. */
export function eventEntries({ kind, sheet, area }: BookEvent) {
  const details = area && { address: localAddress(area), changeType: "RangeEdited" };
  const message = JSON.stringify({ worksheetId: sheet.id, source: "Local", ...details });
  const entry = { messageCategory: EVENT_CATEGORY, messageType: EVENT_TYPES[kind], message, isRemoteOverride: false };
  return [sheet.id, "Workbook"].map((targetId) => ({ ...entry, targetId }));
}

function officeStub(workbook: StandInWorkbook, actions: Connection["actions"], extras: object): object {
  const info = { host: "Excel", platform: "PC" };
  const rank = (version: string | number) => {
    const [major, minor = 0] = String(version).split(".").map(Number);
    return major * 1000 + minor;
  };
  const otherSets = ["DelayForCellEdit", ...("ui" in extras ? ["DialogApi"] : [])];
  const isSetSupported = (set: string, version: string | number = "1.1") =>
    set === "ExcelApi" ? rank(version) <= rank(workbook.options.apiSet) : otherSets.includes(set);

  return {
    onReady: async (callback?: (ready: typeof info) => void) => {
      await Promise.resolve();
      callback?.(info);
      return info;
    },
    context: {
      ...info,
      diagnostics: { ...info, version: "16.0" },
      displayLanguage: "en-US",
      contentLanguage: "en-US",
      requirements: { isSetSupported },
      document: {
        url: "Book1.xlsx",
        get mode() {
          return workbook.book.readOnly ? "readOnly" : "readWrite";
        },
      },
      ...extras,
    },
    actions: { associate: (id: string, action: (...args: unknown[]) => unknown) => void actions.set(id, action) },
    HostType: { Excel: "Excel" },
    PlatformType: { PC: "PC", Mac: "Mac", OfficeOnline: "OfficeOnline", iOS: "iOS" },
    DocumentMode: { ReadOnly: "readOnly", ReadWrite: "readWrite" },
    AsyncResultStatus: { Succeeded: "succeeded", Failed: "failed" },
    EventType: { DialogMessageReceived: "dialogMessageReceived", DialogEventReceived: "dialogEventReceived" },
  };
}
