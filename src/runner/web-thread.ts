import type { Thread } from "./threads";

export function webThread(worker: Worker, onCrash: () => void): Thread {
  worker.onerror = worker.onmessageerror = onCrash;
  return {
    post: (assignment) => worker.postMessage(assignment),
    listen: (onMessage) => (worker.onmessage = ({ data }) => onMessage?.(data)),
    end: () => worker.terminate(),
  };
}
