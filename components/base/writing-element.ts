import { property } from "lit/decorators.js";
import type { Row } from "../../core/values.js";
import type { SaveFunction } from "../../core/writing/target.js";
import { SuiteElement } from "./suite-element.js";

declare global {
  /** `id` is unset for a record that is yet to be created. */
  interface GlobalEventHandlersEventMap {
    "record-save": CustomEvent<{ id?: string; values: Row }>;
    "record-saved": CustomEvent<{ id: string; record: Row }>;
    "record-error": CustomEvent<{ id?: string; error: Error }>;
  }
}

/** What a page says to a view or a form about writing records. */
export abstract class WritingElement extends SuiteElement {
  /** The field that identifies a record, or several with commas between them. */
  @property({ attribute: "id-field" }) idField = "id";
  /** Sent with every request; JSON in the attribute. */
  @property() parameters?: Row | string;
  /** Sent in place of `parameters` when a record is read or written; JSON in the attribute. */
  @property({ attribute: "write-parameters" }) writeParameters?: Row | string;
  /** Where a new record is posted. Default: the path of `endpoint`. */
  @property({ attribute: "create-endpoint" }) createEndpoint?: string;
  /** The address of one record, with placeholders. Default: the path of `endpoint`, and the id. */
  @property({ attribute: "record-endpoint" }) recordEndpoint?: string;
  /** `PATCH` sends the changed fields. `PUT` reads the record first, and sends all of it. */
  @property({ attribute: "save-method" }) saveMethod = "PATCH";
  /** Wraps the values in the body under this key, as Rails expects. */
  @property({ attribute: "body-key" }) bodyKey?: string;
  /** Where a reply holds the record, such as `data`. */
  @property({ attribute: "record-path" }) recordPath?: string;
  /** A field that goes back with each change, so that the server can refuse an outdated one. */
  @property({ attribute: "version-field" }) versionField?: string;
  /** Saves in place of the requests. It is given the values and `{row, signal}`, and may resolve to the record. */
  @property({ attribute: false }) save?: SaveFunction;
}
