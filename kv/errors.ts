/** The store failed for now. The same operation may work later. */
export class StoreUnavailableError extends Error {
  override name = "StoreUnavailableError";
}

/** A stored record does not have the shape that the code expects. It is left as it is. */
export class CorruptRecordError extends Error {
  override name = "CorruptRecordError";
}

/** A page cursor that this list did not hand out. */
export class InvalidCursorError extends Error {
  override name = "InvalidCursorError";
  constructor() {
    super("invalid cursor: pass the cursor of the previous page unchanged, or none for the first page");
  }
}
