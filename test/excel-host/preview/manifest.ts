import { DOMParser, type Element, onWarningStopParsing } from "@xmldom/xmldom";

export interface RibbonButton {
  label: string;
  tip: string;
  icon: string;
  /** One of these two. */
  functionName?: string;
  paneUrl?: string;
}

export interface Ribbon {
  functionFile: string;
  groups: { label: string; buttons: RibbonButton[] }[];
}

export const MANIFEST_ORIGIN = "https://localhost:3000/";

/** Addresses come back as paths, without their host. */
export async function readRibbon(manifest: string): Promise<Ribbon> {
  const root = new DOMParser({ onError: onWarningStopParsing }).parseFromString(manifest, "text/xml").documentElement;
  const within = (parent: Element, name: string) => [...parent.getElementsByTagName(name)];
  const resources = new Map(
    within(within(root, "Resources")[0], "*")
      .filter((entry) => entry.hasAttribute("id"))
      .map((entry) => [entry.getAttribute("id"), entry.getAttribute("DefaultValue").replace(/^https:\/\/[^/]+/, "")]),
  );
  function resource([user]: Element[]) {
    const id = user?.getAttribute("resid");
    if (!resources.has(id)) throw new Error(`The manifest has no resource "${id}".`);
    return resources.get(id);
  }
  const button = (control: Element) => ({
    label: resource(within(control, "Label")),
    tip: resource(within(control, "Description")),
    icon: resource(within(control, "bt:Image").filter((image) => image.getAttribute("size") === "80")),
    functionName: within(control, "FunctionName")[0]?.textContent,
    paneUrl: within(control, "SourceLocation")[0] && resource(within(control, "SourceLocation")),
  });
  const [desktop] = within(root, "DesktopFormFactor");
  return {
    functionFile: resource(within(desktop, "FunctionFile")),
    groups: within(desktop, "Group").map((group) => ({
      label: resource(within(group, "Label")),
      buttons: within(group, "Control").map(button),
    })),
  };
}
