import { join } from "node:path";
import * as z from "zod";
import { type DeployCli, DeployCliError, NOT_FOUND } from "./cli.ts";
import type { Target } from "./target.ts";
import { inTempFolder } from "../../support/temp_folder.ts";

const variablesSchema = z.array(z.object({ key: z.string(), contexts: z.array(z.string()).nullable() }));
const databasesSchema = z.array(z.object({ name: z.string(), assignments: z.array(z.string()) }));

/** An app on Deno Deploy. Each method looks before it changes anything, so a broken run can be repeated. */
export class RemoteApp {
  private readonly inOrg: string[];
  private readonly inApp: string[];

  /** `privatePaths` are kept out of every upload, whatever .gitignore says. */
  constructor(
    private readonly cli: DeployCli,
    private readonly target: Target,
    private readonly privatePaths: string[],
  ) {
    this.inOrg = ["--org", target.org];
    this.inApp = [...this.inOrg, "--app", target.app];
  }

  /** Resolves to whether the app had to be created. A new one runs `buildCommand` after every upload. */
  async ensureExists({ entrypoint, buildCommand }: { entrypoint: string; buildCommand?: string }): Promise<boolean> {
    try {
      await this.variables();
      return false;
    } catch (error) {
      if (!(error instanceof DeployCliError && error.exitCode === NOT_FOUND)) throw error;
    }
    // This publishes a first revision, which fails for want of variables: hence --no-wait.
    await this.cli.run([
      "create",
      ...this.inApp,
      ...["--source", "local", "--region", this.target.region],
      ...["--runtime-mode", "dynamic", "--entrypoint", entrypoint, "--do-not-use-detected-build-config"],
      ...buildCommand ? ["--build-command", buildCommand] : [],
      "--no-wait",
      ...this.ignoreFlags(),
    ]);
    return true;
  }

  /** Resolves to the name of the attached database. One attached already is never replaced. */
  async ensureDatabase(name: string): Promise<string> {
    const databases = await this.cli.query(["database", "list", ...this.inOrg], databasesSchema);
    const attached = databases.find(({ assignments }) => assignments.includes(this.target.app));
    if (attached) return attached.name;
    if (!databases.some((database) => database.name === name)) {
      await this.cli.run(["database", "provision", name, "--kind", "denokv", ...this.inOrg]);
    }
    await this.cli.run(["database", "assign", name, ...this.inApp]);
    return name;
  }

  variables(): Promise<z.infer<typeof variablesSchema>> {
    return this.cli.query(["env", "list", ...this.inApp], variablesSchema);
  }

  /** Through a file: arguments are visible to other users, and the CLI takes a value such as -100123 for a flag. */
  async loadVariables(envFile: string): Promise<void> {
    return await inTempFolder("deploy", async (folder) => {
      const path = join(folder, "variables.env");
      await Deno.writeTextFile(path, envFile, { mode: 0o600, createNew: true });
      await this.cli.run(["env", "load", path, "--replace", ...this.inApp]);
    });
  }

  async limitToProduction(name: string): Promise<void> {
    await this.cli.run(["env", "update-contexts", name, "Production", ...this.inApp]);
  }

  async publish(): Promise<void> {
    await this.cli.run([...this.inApp, "--prod", ...this.ignoreFlags()]);
  }

  private ignoreFlags(): string[] {
    return this.privatePaths.flatMap((path) => ["--ignore", path]);
  }
}
