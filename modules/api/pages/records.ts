import type * as z from "zod";
import type { entrySchema } from "../routes/audit.ts";
import type { listedGroupSchema, threadSchema } from "../routes/groups.ts";
import type { keySchema } from "../routes/keys.ts";
import type { accessSchema, featureSchema } from "../routes/permissions.ts";
import type { userSchema } from "../routes/shared.ts";
import type { detailSchema, listedUserSchema } from "../routes/users.ts";

export type User = z.infer<typeof userSchema>;
export type ListedUser = z.infer<typeof listedUserSchema>;
export type UserDetail = z.infer<typeof detailSchema>;
export type Feature = z.infer<typeof featureSchema>;
export type FeatureAccess = z.infer<typeof accessSchema>;
export type Group = z.infer<typeof listedGroupSchema>;
export type Topic = z.infer<typeof threadSchema>;
export type ApiKey = z.infer<typeof keySchema>;
export type AuditEntry = z.infer<typeof entrySchema>;
