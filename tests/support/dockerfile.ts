// Runs a Dockerfile's steps with no Docker engine. Each stage is a folder, and absolute paths are moved into it.
import { chmodSync, cpSync, mkdirSync, readFileSync } from "node:fs";
import { join, matchesGlob, resolve } from "node:path";
import { projectFiles } from "../../scripts/support/built.ts";
import { NODE_VERSION, nodePath } from "../../scripts/support/runtimes.ts";
import { cleanCommand, projectPath, succeed } from "./process.ts";

/** The image's `node` user. Only root can become another. */
const USER = Deno.uid() === 0 ? { uid: 65534, gid: 65534 } : { uid: Deno.uid(), gid: Deno.gid() };

const linesOf = (file) =>
  readFileSync(projectPath(file), "utf8").replaceAll("\\\n", "").split("\n").filter((line) => /^[^#\s]/.test(line));

/** Whether .dockerignore lets a file into the build: the last pattern that matches it or its folder decides. */
export function inContext(path) {
  const plain = (text) => text.replace(/(^|\/)\./g, "$1_dot_");
  const last = linesOf(".dockerignore").findLast((line) => {
    const pattern = plain(line.replace(/^!/, ""));
    return matchesGlob(plain(path), pattern) || matchesGlob(plain(path), `${pattern}/**`);
  });
  return !last || last.startsWith("!");
}

function newStage(root, PATH) {
  const stage = {
    root,
    cwd: root,
    env: { PATH },
    at: (text) => text.replace(/(?<=^|[\s=:])\/(?=(src|app|data)\b)/g, `${root}/`),
    command: ([program, ...args], env) =>
      cleanCommand(program, args, { cwd: stage.cwd, env: { ...stage.env, ...env }, ...stage.user }),
  };
  return stage;
}

/** Builds in `folder`, and returns the last stage. */
export async function buildImage(folder) {
  // The cache is in a home folder, which the image's user may not be able to enter.
  cpSync(await nodePath(), join(folder, "bin/node"));
  chmodSync(folder, 0o755);
  const stages = new Map();
  let stage;
  const instructions = {
    FROM(text) {
      const [image, name = "image"] = text.split(" AS ");
      if (image !== `node:${parseInt(NODE_VERSION)}-slim`) throw new Error(`no stand-in for the image ${image}`);
      stages.set(name, stage = newStage(join(folder, name), `${folder}/bin:${Deno.env.get("PATH")}`));
      mkdirSync(stage.root);
    },
    WORKDIR: (path) => mkdirSync(stage.cwd = stage.at(path), { recursive: true }),
    async COPY(text) {
      const [, from, source, target] = /^(?:--from=(\S+) )?(\S+) (\S+)$/.exec(text);
      const to = resolve(stage.cwd, stage.at(target));
      if (from) return await succeed(stage.command(["cp", "-a", stages.get(from).at(source), to]));
      if (source !== ".") throw new Error("only the whole context can be copied");
      for (const path of (await projectFiles()).filter(inContext)) cpSync(projectPath(path), join(to, path));
    },
    RUN: (text) => succeed(stage.command(["sh", "-c", stage.at(text).replace("node:node", `${USER.uid}:${USER.gid}`)])),
    ENV(text) {
      for (const [, name, value] of stage.at(text).matchAll(/(\w+)=(\S+)/g)) {
        stage.env[name] = value.replace(/\$(\w+)/g, (_, other) => stage.env[other]);
      }
    },
    USER: (name) => stage.user = name === "node" ? USER : undefined,
    VOLUME: (path) => stage.volume = stage.at(path),
    EXPOSE: (port) => stage.port = port,
    HEALTHCHECK: (text) => stage.healthCheck = JSON.parse(text.split("CMD ")[1]),
    ENTRYPOINT: (text) => stage.entrypoint = JSON.parse(text),
    CMD: (text) => stage.cmd = JSON.parse(text),
  };
  for (const line of linesOf("Dockerfile")) {
    const [, name, text] = /^(\w+) (.*)$/.exec(line);
    await instructions[name](text);
  }
  return stage;
}
