/** Telegram's ids have at most 52 bits, so the safe integers above them are free. */
const FIRST_OUTSIDE_ID = 2 ** 52;

/** Whether a user id is that of someone outside Telegram, whom no Bot API call can reach. */
export function isOutsideId(id: unknown): boolean {
  return (typeof id === "number" || typeof id === "string") && Number(id) >= FIRST_OUTSIDE_ID;
}

/** Drawn at random, since a counter would be a key that all newcomers conflict on. */
export function drawOutsideId(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return FIRST_OUTSIDE_ID + (high! >>> 12) * 2 ** 32 + low!;
}

/** Whether a Bot API call is to or about someone outside Telegram. */
export function namesOutsider(payload: unknown): boolean {
  const { chat_id, from_chat_id, user_id, scope } = Object(payload) as Record<string, unknown>;
  return [chat_id, from_chat_id, user_id].some(isOutsideId) || (scope !== undefined && namesOutsider(scope));
}
