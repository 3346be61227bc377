import postgres from "postgres";
import { type Backend, type Commit, type Entry, isCounterKey, type Range, RANGE_BYTES, type Row } from "../backend.ts";
import { blameParameters, driverUrl } from "./postgres/url.ts";

const SWEEP_BATCH = 1000;
/** One sweep stops here and leaves the rest to the next, so that a backlog cannot hold up other jobs. */
const SWEEP_MAX_BATCHES = 100;
/** Keeps our advisory locks apart from those of other programs in the same database. */
const LOCK_SPACE = 0x53776264;
/** Keys share this many locks, so that large commits cannot fill the server's lock table. */
const LOCK_STRIPES = 1024;

const OID = { bool: 16, bytea: 17, int4: 23, float8: 701, byteaArray: 1001, int8Array: 1016, float8Array: 1022 };

// Keys and values are bytea: text cannot hold NUL, and sorts by locale.
// The function is made only when missing, so a change to it needs a new name.
const SCHEMA = `do $schema$ begin
  if to_regproc('switchboard_commit_v1') is not null and to_regclass('switchboard_kv') is not null then return; end if;
  -- "if not exists" alone fails when two instances start together.
  perform pg_advisory_xact_lock(${LOCK_SPACE}, -1);
  create sequence if not exists switchboard_version;
  create table if not exists switchboard_kv (
    key bytea primary key, value bytea not null, version bigint not null, expires_at float8
  );
  create index if not exists switchboard_kv_expiry on switchboard_kv (expires_at) where expires_at is not null;

  create or replace function switchboard_commit_v1(
    check_keys bytea[], check_versions bigint[], delete_keys bytea[],
    set_keys bytea[], set_values bytea[], set_expiries float8[], add_keys bytea[], add_amounts bigint[]
  ) returns bigint language plpgsql set lock_timeout = '4s'
  -- A connection keeps its plans, and one made while the table was small would scan all of it later.
  set enable_seqscan = off as $commit$
  declare
    needed record;
    new_version bigint;
  begin
    -- At a stricter level the checks would read a snapshot from before the wait for locks.
    if current_setting('transaction_isolation') <> 'read committed' then
      raise 'commits need another isolation level: run ALTER ROLE % SET default_transaction_isolation = ''read committed''',
        quote_ident(session_user);
    end if;

    -- Advisory locks cover absent keys, which row locks cannot. Taking them in one order rules out deadlock.
    for needed in
      select (get_byte(hash, 0) * 256 + get_byte(hash, 1)) % ${LOCK_STRIPES} as stripe, bool_or(written) as written
      from (
        select sha256(unnest(check_keys)) as hash, false as written
        union all select sha256(unnest(delete_keys || set_keys || add_keys)), true
      ) touched group by 1 order by 1
    loop
      if needed.written then perform pg_advisory_xact_lock(${LOCK_SPACE}, needed.stripe);
      else perform pg_advisory_xact_lock_shared(${LOCK_SPACE}, needed.stripe);
      end if;
    end loop;

    if exists (
      select from unnest(check_keys, check_versions) expected (key, version)
      where expected.version is distinct from (select kv.version from switchboard_kv kv where kv.key = expected.key)
    ) then return null; end if;

    new_version := nextval('switchboard_version');
    if cardinality(delete_keys) > 0 then delete from switchboard_kv where key = any (delete_keys); end if;
    insert into switchboard_kv (key, value, expires_at, version)
      select *, new_version from unnest(set_keys, set_values, set_expiries)
      on conflict (key) do update set value = excluded.value, expires_at = excluded.expires_at, version = new_version;
    insert into switchboard_kv as kv (key, value, version)
      select key, convert_to(amount::text, 'UTF8'), new_version from unnest(add_keys, add_amounts) added (key, amount)
      on conflict (key) do update set version = new_version, value = convert_to(
        (convert_from(kv.value, 'UTF8')::numeric + convert_from(excluded.value, 'UTF8')::numeric)::text, 'UTF8'
      );
    return new_version;
  end $commit$;
end $schema$`;

interface Stored {
  key: Uint8Array;
  value: Uint8Array;
  version: string;
  expires_at: number | null;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Connects to a `postgres://` URL and creates the table if it is missing. */
export async function openPostgres(url: string, now: () => number): Promise<Backend> {
  const address = driverUrl(url);
  let sql: postgres.Sql | undefined;
  try {
    sql = connect(address);
    await sql.unsafe(SCHEMA);
    return new PostgresBackend(sql, now);
  } catch (error) {
    await sql?.end({ timeout: 0 });
    throw blameParameters(error, url);
  }
}

function connect(address: string): postgres.Sql {
  return postgres(address, {
    // In seconds. A query and its cancellation together end before `Database` gives up at 8.
    connect_timeout: 4,
    query_timeout: 5,
    cancel_timeout: 1,
    backoff: () => 0.1 + Math.random() * 0.4,
    idle_timeout: 60,
    // A transaction-mode pooler keeps no session. Parameters carry their types, which saves asking for them.
    prepare: false,
    fetch_types: false,
    // A commit that waits for a lock must not hold up queries behind it.
    max_pipeline: 1,
    onnotice() {},
    connection: { application_name: "switchboard" },
  });
}

class PostgresBackend implements Backend {
  constructor(
    private readonly pool: postgres.Sql,
    private readonly now: () => number,
    private readonly sql: postgres.Sql | postgres.ReservedSql = pool,
  ) {}

  async read(keys: string[]): Promise<(Entry | null)[]> {
    const stored = await this.sql<Stored[]>`
      select key, value, version, expires_at from switchboard_kv where key = any (${this.#byteArrays(keys)})`;
    const found = new Map(stored.map((row) => [decoder.decode(row.key), entryOf(row)]));
    return keys.map((key) => found.get(key) ?? null);
  }

  async range({ start, end, limit, reverse, keysOnly = false }: Range): Promise<{ rows: Row[]; more: boolean }> {
    const { sql } = this;
    const order = reverse ? sql`key desc` : sql`key`;
    // The server cuts the page, and measures a large value without loading it.
    const stored = await sql<Stored[]>`
      select key, value, version, expires_at from (
        select *, sum(octet_length(value)) over (order by ${order}) - octet_length(value) as bytes_before from (
          select key, version, expires_at, case when ${sql.typed(keysOnly, OID.bool)} then '' else value end as value
          from switchboard_kv
          where key >= ${sql.typed(encoder.encode(start), OID.bytea)}
            and key < ${sql.typed(encoder.encode(end), OID.bytea)}
          order by ${order} limit ${sql.typed(limit, OID.int4)}
        ) page
      ) measured where bytes_before <= ${sql.typed(RANGE_BYTES, OID.int4)} order by ${order}`;
    const bytes = stored.reduce((sum, row) => sum + row.value.length, 0);
    const rows = stored.map((row) => ({ key: decoder.decode(row.key), ...entryOf(row) }));
    return { rows, more: rows.length === limit || bytes > RANGE_BYTES };
  }

  /** One statement, so no lock is taken until the whole commit has reached the server. */
  async commit({ checks, writes }: Commit): Promise<string | null> {
    const { sql } = this;
    const deletes: string[] = [];
    const sets: { key: string; value: string; expiresAt?: number }[] = [];
    const adds: { key: string; add: number }[] = [];
    for (const write of writes) {
      const { key } = write;
      if ("add" in write) adds.push(write);
      else if (write.value === null) deletes.push(key);
      else if (isCounterKey(key)) sets.push({ key, value: `${BigInt(write.value)}` });
      else sets.push({ key, value: write.value, expiresAt: write.expiresAt });
    }
    const [result] = await sql<{ version: string | null }[]>`
      select switchboard_commit_v1(
        ${this.#byteArrays(checks.map(({ key }) => key))},
        ${sql.typed(checks.map(({ version }) => version), OID.int8Array)},
        ${this.#byteArrays(deletes)},
        ${this.#byteArrays(sets.map(({ key }) => key))},
        ${this.#byteArrays(sets.map(({ value }) => value))},
        ${sql.typed(sets.map(({ expiresAt }) => expiresAt ?? null), OID.float8Array)},
        ${this.#byteArrays(adds.map(({ key }) => key))},
        ${sql.typed(adds.map(({ add }) => add), OID.int8Array)}
      ) as version`;
    return result!.version;
  }

  /** Skips rows that a commit holds, so it never waits and cannot be part of a deadlock. */
  async sweep(): Promise<void> {
    const { sql } = this;
    const now = this.now();
    for (let batch = 0; batch < SWEEP_MAX_BATCHES; batch++) {
      const { count } = await sql`
        delete from switchboard_kv where key = any (array(
          select key from switchboard_kv where expires_at <= ${sql.typed(now, OID.float8)}
          order by expires_at limit ${sql.typed(SWEEP_BATCH, OID.int4)} for update skip locked
        ))`;
      if (count < SWEEP_BATCH) return;
    }
  }

  /** One connection, kept in a transaction. */
  async snapshot(): Promise<Backend> {
    const reserved = await this.pool.reserve();
    const close = () => reserved`rollback`.then(() => {}, () => {}).finally(() => reserved.release());
    try {
      await reserved`begin isolation level repeatable read read only`;
    } catch (error) {
      await close();
      throw error;
    }
    return Object.assign(new PostgresBackend(this.pool, this.now, reserved), { close });
  }

  close(): Promise<void> {
    return this.pool.end({ timeout: 2 });
  }

  #byteArrays(texts: string[]) {
    return this.sql.typed(texts.map((text) => encoder.encode(text)), OID.byteaArray);
  }
}

function entryOf({ value, version, expires_at }: Stored): Entry {
  return { value: decoder.decode(value), version, expiresAt: expires_at ?? undefined };
}
