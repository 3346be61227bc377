// What npm runs when it installs from a git URL. It also brings package.json up to date with deno.json.
import { rm } from "node:fs/promises";
import { projectPath } from "../../support/process.ts";
import { writePackage } from "./pack.ts";
import { PREPARED_FOLDER, rootPackageJson } from "./package_json.ts";

await rm(projectPath(PREPARED_FOLDER), { recursive: true, force: true });
const files = await writePackage(projectPath(PREPARED_FOLDER));
await Deno.writeTextFile(projectPath("package.json"), rootPackageJson(files));
