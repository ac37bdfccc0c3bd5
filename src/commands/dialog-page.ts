import { connectToOpener } from "../hosts/excel/window/dialog";
import { countOf } from "../model/words";
import { type DialogReply, type DialogView, viewIn } from "./dialog-messages";

const opener = connectToOpener((message) => render(JSON.parse(message)));

async function reply(message: DialogReply): Promise<void> {
  (await opener)(JSON.stringify(message));
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

function fill(id: string, ...children: (Node | string)[]): void {
  document.getElementById(id)!.replaceChildren(...children);
}

function button(label: string, message: DialogReply): HTMLElement {
  const created = element("button", label);
  created.addEventListener("click", () => reply(message));
  return created;
}

function render(view: DialogView): void {
  if (view.kind === "progress") return fill("details", ...view.lines.map((line) => element("p", line)));
  const items = view.faults.map(({ message, place }, fault) =>
    element("li", ...(place ? [button(place, { kind: "select", fault }), " "] : []), message),
  );
  const rest =
    view.notShown > 0 ? [element("p", `The Wholeplan pane lists ${countOf(view.notShown, "more fault")}.`)] : [];
  fill("details", element("ul", ...items), ...rest);
}

// The frame is drawn once: a button replaced on every report would lose its focus and its clicks.
function start(view: DialogView): void {
  const running = view.kind === "progress";
  const action = running ? button("Stop", { kind: "stop" }) : button("Close", { kind: "close" });
  const hint = running
    ? "Stopping keeps the best plan so far. Excel allows a ribbon button five minutes; for longer, use Open planner."
    : "Close this window before you try again.";
  fill("title", running ? "Solving…" : "Something needs your attention");
  fill("actions", element("span", hint), action);
  document.querySelector("progress")!.hidden = !running;
  render(view);
  action.focus();
}

const firstView = viewIn(location.hash);
if (firstView) start(firstView);
