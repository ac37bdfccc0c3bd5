import type { Highs } from "highs";

/** A running instance cannot be entered again, so plans that arrive during a search are checked in a second one. */
type Purpose = "searching" | "checking";

const instances = new Map<Purpose, Promise<Highs>>();

/** HiGHS is over a megabyte, so it is fetched only when a model needs it. */
export function loadHighs(purpose: Purpose): Promise<Highs> {
  const loading =
    instances.get(purpose) ??
    import(/* webpackChunkName: "highs" */ "highs")
      .then(({ default: load }) => load({ print: () => {}, printErr: () => {} }))
      .catch((error: unknown) => {
        throw new Error("the solver for large models, HiGHS, could not be loaded. Check the connection.", {
          cause: error,
        });
      });
  instances.set(purpose, loading);
  return loading;
}

/** After any failure: a fetch may work next time, and an instance that has crashed never will. */
export function discardHighs(): void {
  instances.clear();
}
