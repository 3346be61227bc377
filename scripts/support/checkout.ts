import { readEnvironment } from "../../bot/hosts/serve.ts";
import { modules } from "../../modules/mod.ts";
import { projectPath } from "./process.ts";

/** This checkout, as a project to bundle or deploy. */
export function checkout() {
  const place = { root: projectPath(), modulesFile: projectPath("modules/mod.ts") };
  return { ...place, modules, env: readEnvironment(), print: console.log };
}
