// What the manual's script examples take for granted: the reader's own app, and libraries that they have imported.
// The package's own exports need no line here.
/* eslint-disable @typescript-eslint/no-explicit-any -- the reader's own tables and functions may be anything */
import type { Hono } from "hono";
import type * as kysely from "kysely";
import type * as server from "suite-elements/server";
import type * as feature from "../../dist/types/components/view/feature.js";

type Tag<Name extends keyof HTMLElementTagNameMap> = HTMLElementTagNameMap[Name];
type Own = (...values: any[]) => any;

interface User {
  id: string;
  tenantId: number;
  isAdmin: boolean;
  isModerator: boolean;
  isStaff: boolean;
  canDelete: boolean;
}

// A plugin knows by a view's id that it is a grid.
declare module "../../dist/types/components/view/view-element.js" {
  interface ViewElement {
    addColumnBefore(...values: Parameters<Tag<"grid-view">["addColumnBefore"]>): void;
  }
}

declare global {
  /** What a line `// …` stands for in the options of each of these functions. */
  const leftOut: {
    createView: { db: typeof db; identify: typeof identify; query: () => Query };
    createResource: {
      db: typeof db;
      identify: typeof identify;
      table: string;
      endpoint: string;
      fields: Record<never, never>;
    };
    createResources: { db: typeof db; identify: typeof identify; endpoint: string };
    createFiles: {
      db: typeof db;
      identify: typeof identify;
      endpoint: string;
      storage: typeof storage;
      processors: typeof processors;
    };
  };
  type Query = kysely.SelectQueryBuilder<any, any, any>;

  // On a page
  const view: Tag<"grid-view">, grid: Tag<"grid-view">, list: Tag<"list-view">;
  const form: Tag<"record-form">, provider: Tag<"interaction-provider">;
  const dialog: Tag<"woltlab-core-dialog">, upload: Tag<"woltlab-core-file-upload">;
  const field: HTMLInputElement, file: File, signal: AbortSignal;
  const SuiteElements: typeof import("suite-elements");

  // On a server
  const app: Hono & { use(path: string, expressMiddleware: Own): void };
  const db: kysely.Kysely<any>;
  const request: Request, user: User, me: User;
  const identify: (request: Request) => User, userOf: typeof identify, sessions: { userOf: typeof identify };
  const posts: server.View<any, User>;
  const albums: server.Resource<any, User>, artists: typeof albums, tracks: typeof albums;
  const employees: typeof albums;
  const files: server.Files, storage: server.FileStorage;
  const covers: server.AbstractFileProcessor, processors: (typeof covers)[];
  const api: server.Resources<any, User> & Record<"pin" | "create" | "update", Own>;
  const endpoint: string, connectionString: string, postId: number, formData: FormData;

  // Libraries
  const Kysely: typeof kysely.Kysely, sql: typeof kysely.sql;
  const SqliteDialect: typeof kysely.SqliteDialect, MysqlDialect: typeof kysely.MysqlDialect;
  const PostgresDialect: typeof kysely.PostgresDialect;
  const Sqlite: typeof import("libsql"), pg: typeof import("pg");
  const createClient: typeof import("redis").createClient;
  const vue: Own, define: Own;

  // The reader's own
  type Rights = { canEdit: boolean };
  type Book = { id: number; title: string };
  const city: { name: string }, basket: Book[], isOpen: boolean, albumCache: { reset: Own };
  const boardsOf: Own, combineRights: Own, isNameFree: Own, loadGroups: Own, loadNotes: Own;
  const remove: Own, rename: Own, restore: Own, setIsOpen: Own, setTotal: Own, updateTotal: Own;
  const Card: Own, OrderButton: Own;

  // Inside the project, for the page on its architecture
  const addFeature: typeof feature.addFeature;
  const onDemand: typeof import("../../dist/types/components/base/on-demand.js").onDemand;
  type Hooks = feature.Hooks;
  type ViewContext = import("../../dist/types/components/view/context.js").ViewContext;
}
