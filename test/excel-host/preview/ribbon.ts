import { addFrame, openPane } from "./frames";
import type { Ribbon, RibbonButton } from "./manifest";

type RibbonFunction = (event: { completed(): void }) => void;

/** As in Excel, clicks queue until the function before them has completed, which also closes its dialog. */
export function ribbonHost(onCompleted: () => void) {
  const functions = new Map<string, RibbonFunction>();
  let queue = Promise.resolve();
  let loading: Promise<unknown> | undefined;
  let loadFunctions: () => Promise<unknown>;

  function press({ functionName, paneUrl }: RibbonButton) {
    if (paneUrl) return openPane(paneUrl);
    queue = queue
      .then(loadFunctions)
      .then(() => new Promise<void>((completed) => functions.get(functionName)({ completed })))
      .then(onCompleted, reportError);
  }

  function draw(button: RibbonButton) {
    const icon = Object.assign(new Image(), { src: button.icon, alt: "" });
    const element = Object.assign(document.createElement("button"), {
      title: button.tip,
      onclick: () => press(button),
    });
    element.append(icon, button.label);
    return element;
  }

  return {
    functions,
    actions: { associate: (name: string, action: RibbonFunction) => void functions.set(name, action) },
    /** Resolves when every function clicked so far has called `event.completed()`. */
    idle: () => queue,
    /** For another workbook. */
    restart() {
      document.querySelector("iframe[name=commands]")?.remove();
      [loading, queue] = [undefined, Promise.resolve()];
    },
    /** Unless `isEager`, the functions' page is loaded at the first click, as in Excel. */
    async show({ functionFile, groups }: Ribbon, isEager: boolean) {
      loadFunctions = () =>
        (loading ??= new Promise((onload) =>
          Object.assign(addFrame(document.body, "commands", functionFile), { hidden: true, onload }),
        ));
      if (isEager) await loadFunctions();
      for (const { label, buttons } of groups) {
        const group = Object.assign(document.createElement("div"), { role: "group", ariaLabel: label });
        group.append(...buttons.map(draw));
        document.getElementById("ribbon").append(group);
      }
    },
  };
}
