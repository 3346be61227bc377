import * as z from "zod";

/** Moves the next few tickets of someone from outside to the Telegram account that they have joined. */
export const joinJob = { name: "join", data: z.number() };
