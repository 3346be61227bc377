import type { Role } from "./roles.ts";

/** Someone the bot has met, as they stand now. */
export interface User {
  id: number;
  /** First and last name, or the id if neither is known. */
  name: string;
  firstName: string;
  lastName?: string;
  username?: string;
  role: Role;
  /** When a timed ban ends. */
  bannedUntil?: number;
  /** Granted features, each with the time it ends or `null`. */
  grants: Record<string, number | null>;
  /** The language to use: their choice, else their client's, else English. */
  language: string;
  chosenLanguage?: string;
  /** Whether the bot can write to them. Absent if they have never written to it. */
  dm?: "open" | "blocked";
  /** Stored inputs by module; read them with `settings.ofUser`. */
  settings: Record<string, Record<string, unknown>>;
  /** The modules that have called `users.mark` for them. */
  marks?: string[];
  createdAt: number;
  /** When their profile, role, grants or settings last changed. */
  updatedAt?: number;
  /** For someone outside Telegram: their channel, and its own id for them. */
  outside?: { channel: string; id: string };
  /** As their channel gave it, which may not have checked it. */
  email?: string;
  /** The Telegram account that someone from outside was joined to. They gain none of its rights or data. */
  joinedTo?: number;
}

/** A group that the bot is or was in. */
export interface Group {
  id: number;
  /** Empty for a group that was added ahead, until its first update. */
  title: string;
  forum: boolean;
  /** False once the bot has been removed, and until it is met. */
  present: boolean;
  enabled: boolean;
  modulesOff: string[];
  createdAt: number;
  /** Whether a search finds it. Release 1's groups are filed in the background. */
  indexed?: boolean;
}

/** Either only these modules work in a topic, or all but these. */
export interface TopicPolicy {
  mode: "allow" | "deny";
  modules: string[];
}

/** A forum topic, learned from updates. General is topic 1. */
export interface Topic {
  chatId: number;
  id: number;
  name?: string;
  policy?: TopicPolicy;
  /** It was about someone whose data has been erased. */
  erased?: boolean;
}
