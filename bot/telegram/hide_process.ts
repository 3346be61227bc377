// Imported for its timing alone: see load_grammy.ts.
const original = Object.getOwnPropertyDescriptor(globalThis, "process");
const loadsOnDemand = original?.get !== undefined && original.configurable;
if (loadsOnDemand) Object.defineProperty(globalThis, "process", { value: undefined, configurable: true });

export function restoreProcess(): void {
  if (loadsOnDemand) Object.defineProperty(globalThis, "process", original);
}
