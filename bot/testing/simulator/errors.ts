import type { ResponseParameters } from "grammy/types";

/** A refusal, worded as the Bot API words it. */
export class Refusal extends Error {
  constructor(readonly status: number, description: string, readonly parameters?: ResponseParameters) {
    super(description);
  }

  toResponse(): Response {
    const body = { ok: false, error_code: this.status, description: this.message, parameters: this.parameters };
    return Response.json(body, { status: this.status });
  }
}

export function badRequest(reason: string, parameters?: ResponseParameters): Refusal {
  return new Refusal(400, `Bad Request: ${reason}`, parameters);
}

export function forbidden(reason: string): Refusal {
  return new Refusal(403, `Forbidden: ${reason}`);
}

export function migrated(newChatId: number): Refusal {
  return badRequest("group chat was upgraded to a supergroup chat", { migrate_to_chat_id: newChatId });
}
