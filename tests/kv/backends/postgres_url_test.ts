import assert from "node:assert/strict";
import { openBackend } from "../../../kv/open.ts";
import { postgresTest, queryOnce, sharedPostgres } from "../../support/postgres.ts";

const server = sharedPostgres();

postgresTest("an address as hosts hand it out connects, or the error names the parameter", async () => {
  const url = await (await server()).newDatabase();
  const open = async (query) => (await openBackend(`${url}?${query}`, Date.now)).close();
  await open("pgbouncer=true&connection_limit=1&pool_timeout=0&schema=public&connect_timeout=15");
  await open("sslmode=prefer&supa=base-pooler.x&channel_binding=prefer&target_session_attrs=any&gssencmode=disable");
  await open("sslmode=disable&options=-c%20statement_timeout%3D9000&keepalives=1&application_name=desk");
  for (const query of ["colour=red", "schema=Desk", "sslmode=require", "sslmode=yes", "connection_limit=x"]) {
    await assert.rejects(open(query), new RegExp(`"${query.split("=")[0]}"`));
  }
  await assert.rejects(open("channel_binding=require"), /channel_binding/);
  await assert.rejects(open("sslrootcert=missing.pem"), /"sslrootcert"/);

  await queryOnce(url, 'create schema "Desk"');
  await open("schema=Desk");
  assert.equal((await queryOnce(url, "select from pg_tables where tablename = 'switchboard_kv'")).length, 2);
});
