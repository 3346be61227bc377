// Run by Node, beside a compiled copy of kv/ and of the contract.
import { mkdtempSync } from "node:fs";
import { test } from "node:test";
import { openBackend } from "../../kv/open.ts";
import { storeContract } from "../kv/contract.ts";

storeContract("SQLite on Node", (now) => openBackend(`sqlite:${mkdtempSync("store-")}/bot.sqlite`, now), test);
