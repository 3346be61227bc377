import { fileURLToPath } from "node:url";

export const STAND_IN = fileURLToPath(new URL("./stand_in_cli.ts", import.meta.url));

/** The files that give the stand-in CLI a Deploy account, empty but for `state`. */
export const account = (state = {}) => ({
  "deploy-state.json": JSON.stringify({ calls: [], faults: {}, apps: [], databases: [], variables: {}, ...state }),
});

export const readAccount = async (project) => JSON.parse(await project.read("deploy-state.json"));
