import * as z from "zod";
import { FULL_ACCESS, type MountedRoute, type Route, VERSION } from "../../bot/mod.ts";
import { loginRoute } from "./login.ts";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** OpenAPI 3.1 takes JSON Schema as zod writes it. */
export function jsonSchema(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

function parameters(schema: z.ZodType | undefined, place: "path" | "query") {
  const { properties = {}, required = [] } = schema ? jsonSchema(schema, "input") : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: place === "path" || required.includes(name),
    schema,
  }));
}

function operation(module: string, route: Omit<Route, "handler">) {
  const { method, path, summary, scope = FULL_ACCESS, access = "admin", body, upload, output, status = 200 } = route;
  const content = typeof output === "string"
    ? { [output]: {} }
    : { "application/json": { schema: jsonSchema(output, "output") } };
  return {
    operationId: `${method.toLowerCase()}${path.replace(/\W+/g, "_").replace(/_$/, "")}`,
    tags: [module],
    summary,
    "x-scope": scope,
    "x-access": access,
    parameters: [
      ...parameters(route.params, "path"),
      ...parameters(route.query, "query"),
      ...method === "GET" ? [] : [{ $ref: "#/components/parameters/IdempotencyKey" }],
    ],
    requestBody: body && {
      required: !body.safeParse({}).success,
      content: { [upload ? "multipart/form-data" : "application/json"]: { schema: jsonSchema(body, "input") } },
    },
    responses: { [status]: { description: "Success", content }, default: { $ref: "#/components/responses/Problem" } },
  };
}

export function describeApi(routes: MountedRoute[], root: string): unknown {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const mounted of routes) {
    (paths[mounted.route.path] ??= {})[mounted.route.method.toLowerCase()] = operation(mounted.module, mounted.route);
  }
  const open = { security: [], parameters: [], "x-scope": undefined, "x-access": undefined };
  (paths[loginRoute.path] ??= {}).post ??= { ...operation("api", loginRoute), ...open };
  const problem = { type: "object", properties: { detail: {} }, required: ["detail"] };
  return {
    openapi: "3.1.0",
    info: { title: "Switchboard API", version: VERSION },
    servers: [{ url: root }],
    security: [{ bearer: [] }, { apiKey: [] }, { initData: [] }],
    paths,
    components: {
      securitySchemes: {
        bearer: {
          type: "http",
          scheme: "bearer",
          description: "An API key, or a token from /auth/login or /auth/token",
        },
        apiKey: { type: "apiKey", in: "header", name: "X-Api-Key" },
        initData: { type: "apiKey", in: "header", name: "X-Telegram-Init-Data" },
      },
      parameters: {
        IdempotencyKey: { name: "Idempotency-Key", in: "header", schema: { type: "string", maxLength: 255 } },
      },
      responses: {
        Problem: {
          description: "An error. For 422, detail lists { field, message }.",
          content: { "application/json": { schema: problem } },
        },
      },
    },
  };
}
