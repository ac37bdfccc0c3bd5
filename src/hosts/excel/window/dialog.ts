type DialogEnd = "closed" | "failed";

export interface Dialog {
  /** Resolves when the dialog is gone, whoever closed it: to "failed" if its page could not be shown. */
  readonly closed: Promise<DialogEnd>;
  /** Does nothing in an Excel too old to pass messages to a dialog. */
  send(message: string): void;
  close(): void;
}

/** In per cent of the screen. */
export interface DialogSize {
  readonly width: number;
  readonly height: number;
}

const CLOSED_BY_USER = 12006;
const ALREADY_OPEN = 12007;
const RETRIES = 10;
const RETRY_MILLISECONDS = 200;

function canMessageDialogs(): boolean {
  return Office.context.requirements.isSetSupported("DialogApi", "1.2");
}

async function display(url: string, size: DialogSize): Promise<Office.Dialog> {
  for (let retry = 0; ; retry++) {
    const result = await new Promise<Office.AsyncResult<Office.Dialog>>((resolve) =>
      Office.context.ui.displayDialogAsync(url, { ...size, displayInIframe: true }, resolve),
    );
    if (!result.error) return result.value;
    // A dialog that was just closed still counts as open for a moment.
    if (result.error.code !== ALREADY_OPEN || retry === RETRIES) throw new Error(result.error.message);
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}

/** Rejects when Office refuses to open it. */
export async function openDialog(url: string, size: DialogSize, onMessage: (message: string) => void): Promise<Dialog> {
  const dialog = await display(url, size);
  let isOpen = true;
  let markClosed: (end: DialogEnd) => void = () => {};
  const closed = new Promise<DialogEnd>((resolve) => {
    markClosed = (end) => {
      isOpen = false;
      resolve(end);
    };
  });
  dialog.addEventHandler(Office.EventType.DialogEventReceived, (event) => {
    if (!isOpen || ("error" in event && event.error === CLOSED_BY_USER)) return markClosed("closed");
    markClosed("failed");
    // The window is still there, with an error page, and would keep the next dialog from opening.
    dialog.close();
  });
  dialog.addEventHandler(Office.EventType.DialogMessageReceived, (event) => {
    if ("message" in event) onMessage(event.message);
  });
  return {
    closed,
    send(message) {
      if (isOpen && canMessageDialogs()) dialog.messageChild(message);
    },
    close() {
      if (isOpen) dialog.close();
      markClosed("closed");
    },
  };
}

/** For the page inside a dialog. Resolves to the function that sends a message to whoever opened it. */
export async function connectToOpener(onMessage: (message: string) => void): Promise<(message: string) => void> {
  await Office.onReady();
  if (canMessageDialogs()) {
    Office.context.ui.addHandlerAsync(
      Office.EventType.DialogParentMessageReceived,
      (event: Office.DialogParentMessageReceivedEventArgs) => onMessage(event.message),
    );
  }
  return (message) => Office.context.ui.messageParent(message);
}
