import { HostError, fail } from "./host-error";
import type { HostObject } from "./objects/host-object";
import { workbookObject } from "./objects/workbook";
import type { StandInWorkbook } from "./workbook";

interface ArgumentInfo {
  readonly Arguments?: unknown[];
  readonly ReferencedObjectPathIds?: number[];
}

interface ObjectPath {
  readonly ObjectPathType: number;
  readonly Name: string;
  readonly ParentObjectPathId: number;
  readonly ArgumentInfo?: ArgumentInfo;
}

interface Action {
  readonly Id: number;
  readonly ActionType: number;
  readonly Name: string;
  readonly ObjectPathId: number;
  readonly ArgumentInfo?: ArgumentInfo;
  readonly QueryInfo?: { readonly Select?: string[] };
}

export interface RequestBody {
  readonly Actions: Action[];
  readonly ObjectPaths: Record<number, ObjectPath>;
}

const PATH = { root: 1, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };
const CHANGING_METHOD = /^(Clear|Delete|Merge|SetPrint|RemovePage)/;
const DELAY_FOR_CELL_EDIT = 64;
const MOST_QUEUED_BATCHES = 50;

const bytesIn = (text: string) => new TextEncoder().encode(text).length;

/** Answers one client's batches. Both ways they pass through JSON, as they do on the way to Excel. */
export function createExecutor(workbook: StandInWorkbook): (body: RequestBody, flags: number) => Promise<object> {
  const kept = new KeptObjects();
  const { payloadLimit } = workbook.options;
  let queued = 0;

  async function answer(request: string, flags: number): Promise<string> {
    const share = workbook.countSync();
    if (share === 0) failInside();
    if (queued > MOST_QUEUED_BATCHES) fail("GeneralException", "More than 50 batches are waiting.");
    if (bytesIn(request) > payloadLimit) fail("RequestPayloadSizeLimitExceeded", "The request is too large.");
    if (workbook.editing && !(flags & DELAY_FOR_CELL_EDIT)) {
      fail("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
    }
    await workbook.whenNotEditing();
    let response = "";
    workbook.runBatch(() => (response = JSON.stringify(new Batch(workbook, kept, JSON.parse(request)).run(share))));
    if (bytesIn(response) > payloadLimit) fail("ResponsePayloadSizeLimitExceeded", "The response is too large.");
    return response;
  }

  return async (body, flags) => {
    queued++;
    const Body = await answer(JSON.stringify(body), flags).then(JSON.parse, (error) => ({ Error: wireError(error) }));
    queued--;
    return { ErrorCode: "", Headers: {}, Body };
  };
}

function failInside(): never {
  return fail("GeneralException", "An internal error has occurred.");
}

function wireError(error: unknown): object {
  if (error instanceof HostError) return { Code: error.code, Message: error.message };
  return { Code: "StandInFailure", Message: `The stand-in failed: ${(error as Error).stack ?? error}` };
}

/** The objects that the client tracks from one batch to the next. */
class KeptObjects {
  readonly byId = new Map<string, HostObject>();
  private readonly ids = new WeakMap<HostObject, string>();
  private count = 0;

  keep(object: HostObject): void {
    const id = this.ids.get(object) ?? `${object.type}:${++this.count}`;
    this.ids.set(object, id);
    this.byId.set(id, object);
  }

  identity(object: HostObject): object {
    return { ...object.identity?.(), _ReferenceId: this.ids.get(object) };
  }
}

class Batch {
  private readonly objects = new Map<number, HostObject | null>();

  constructor(
    private readonly workbook: StandInWorkbook,
    private readonly kept: KeptObjects,
    private readonly request: RequestBody,
  ) {}

  /** Stops at the first failure, and undoes nothing. */
  run(failingShare = Infinity): object {
    const [Results, TraceIds]: [object[], number[]] = [[], []];
    const changes = ({ ActionType, Name }: Action) => ActionType === ACTION.set || CHANGING_METHOD.test(Name ?? "");
    if (this.request.Actions.some(changes)) this.workbook.undoSteps++;
    for (const [ActionIndex, action] of this.request.Actions.entries()) {
      try {
        if (ActionIndex + 1 > failingShare * this.request.Actions.length) failInside();
        const made = action.ActionType === ACTION.instantiate && this.request.ObjectPaths[action.ObjectPathId].Name;
        if (this.workbook.refused.has(made || action.Name)) failInside();
        if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
        Results.push({ ActionId: action.Id, Value: this.perform(action) });
      } catch (error) {
        return {
          Error: { ...wireError(error), Location: action.Name, ActionIndex },
          ProcessedResults: { Results },
          TraceIds,
        };
      }
    }
    return { Results, TraceIds };
  }

  private perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }: Action): unknown {
    if (ActionType === ACTION.trace) return undefined;
    const args = this.argumentsOf(ArgumentInfo);
    if (Name === "_RemoveReference") return void this.kept.byId.delete(args[0]);
    const object = this.resolve(ObjectPathId);
    if (ActionType === ACTION.instantiate) return object && this.kept.identity(object);
    if (ActionType === ACTION.load) return object && this.load(object, QueryInfo?.Select ?? []);
    if (Name === "_KeepReference") return object ? this.kept.keep(object) : undefined;
    if (!object && Name === "Delete") return undefined;
    const target = usable(object);
    if (ActionType === ACTION.method) return member(target, target.methods, Name)(...args);
    if (ActionType === ACTION.set) return void member(target, target.set, Name)(...args);
    return fail("NotInStandIn", `The stand-in has no action of type ${ActionType}.`);
  }

  private resolve(id: number): HostObject | null {
    if (!this.objects.has(id)) this.objects.set(id, this.follow(this.request.ObjectPaths[id]));
    return this.objects.get(id) ?? null;
  }

  private follow({ ObjectPathType, Name, ParentObjectPathId, ArgumentInfo }: ObjectPath): HostObject | null {
    if (ObjectPathType === PATH.root) return workbookObject(this.workbook);
    if (ObjectPathType === PATH.reference) return this.kept.byId.get(Name) ?? fail("InvalidObjectPath", "It is gone.");
    const parent = usable(this.resolve(ParentObjectPathId));
    const args = this.argumentsOf(ArgumentInfo);
    if (ObjectPathType === PATH.property) return member(parent, parent.links, Name)();
    if (ObjectPathType === PATH.method) return member(parent, parent.methods, Name)(...args) as HostObject | null;
    if (ObjectPathType === PATH.indexer) return member(parent, { GetItem: parent.item }, "GetItem")(args[0]);
    return fail("NotInStandIn", `The stand-in has no object path of type ${ObjectPathType}.`);
  }

  private argumentsOf(info?: ArgumentInfo): never[] {
    return (info?.Arguments ?? []).map((value, i) => {
      const id = info?.ReferencedObjectPathIds?.[i];
      return (id ? this.resolve(id) : value) as never;
    });
  }

  /** `select` holds paths such as `name` and `protection/protected`; with none, every plain property is loaded. */
  private load(object: HostObject, select: readonly string[]): object {
    object.check?.();
    if (object.items) {
      const ofItems = select.filter((path) => path !== "items").map((path) => path.replace(/^items\//, ""));
      return { _Items: object.items().map((item) => this.load(item, ofItems)) };
    }
    const loaded: Record<string, unknown> = { ...this.kept.identity(object) };
    const nested = new Map<string, string[]>();
    for (const path of select.length > 0 ? select : Object.keys(object.get ?? {})) {
      const [first, ...rest] = path.split("/");
      const name = first[0].toUpperCase() + first.slice(1);
      if (name === "_ReferenceId" || name === "IsNullObject") continue;
      if (object.links?.[name])
        nested.set(name, [...(nested.get(name) ?? []), ...(rest.length ? [rest.join("/")] : [])]);
      else loaded[name] = member(object, object.get, name)();
    }
    for (const [name, paths] of nested) loaded[name] = this.load(member(object, object.links, name)(), paths);
    return loaded;
  }
}

function usable(object: HostObject | null): HostObject {
  if (!object) fail("InvalidObjectPath", "A null object has no members.");
  object.check?.();
  return object;
}

function member<T>(object: HostObject, table: Record<string, T | undefined> | undefined, name: string): T {
  return (
    table?.[name] ?? fail("NotInStandIn", `The stand-in has no ${object.type}.${name}: add it in excel-host/objects.`)
  );
}
