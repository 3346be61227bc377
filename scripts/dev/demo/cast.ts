/** The demo's made-up team. The dev chat lets you be any of them. */
export const STAFF = [
  { id: 201, first_name: "Sasha", username: "sasha", role: "admin" },
  { id: 202, first_name: "Noor", username: "noor", role: "moderator" },
  { id: 203, first_name: "Mateo", username: "mateo", role: "moderator" },
] as const;

export const [SASHA, NOOR, MATEO] = [STAFF[0].id, STAFF[1].id, STAFF[2].id];

/** The dev chat's plain group. */
export const FRIENDS_ID = -1001000000002;
