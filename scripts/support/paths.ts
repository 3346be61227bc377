import { relative, sep } from "node:path";

/** The path from `root`, with forward slashes on every system. */
export const pathFrom = (root: string, path: string) => relative(root, path).replaceAll(sep, "/");
