import type { Query } from "../../core/query/query.js";
import { toError } from "../../core/values.js";
import { emit } from "../base/events.js";
import type { Region, ViewContext } from "./context.js";
import {
  FEATURES,
  type Hooks,
  type ListedFeature,
  type OfferName,
  type Peers,
  type Room,
  type Stage,
} from "./feature.js";
import type { Offers } from "./offers.js";
import "./features/index.js";

const named = (name: string): ListedFeature | undefined => FEATURES.find((feature) => feature.name === name);
const withNeeds = (feature: ListedFeature): ListedFeature[] => [
  ...(feature.needs ?? []).flatMap((name) => named(name) ?? []).flatMap(withNeeds),
  feature,
];

/** The features of one view. Their code is fetched when the view first calls for it, and they stay attached from then on. */
export class FeatureSet implements Peers<OfferName> {
  /** Those of the attached features, in the order of the list. */
  hooks: Hooks[] = [];
  /** Why code has not come. Nothing more is fetched until `retry()`. */
  error?: Error;

  readonly #view: ViewContext;
  readonly #attached = new Map<ListedFeature, Hooks>();
  readonly #arriving = new Map<ListedFeature, Promise<void>>();
  #wanted: ListedFeature[] = [];
  #hasStarted = false;

  constructor(view: ViewContext) {
    this.#view = view;
  }

  /** The wanted features that are not attached yet. */
  get missing(): ListedFeature[] {
    return this.#wanted.filter((feature) => !this.#attached.has(feature));
  }

  /** The features that keep this room free, each with its hooks once it has them. */
  inRoom(room: Room): (Hooks | undefined)[] {
    return this.#wanted
      .filter((feature) => feature.room?.(this.#view) === room)
      .map((feature) => this.#attached.get(feature));
  }

  /** Each feature has a place of its own, so that its nodes stay when another one comes. */
  region(name: Region): unknown[] {
    return FEATURES.map((feature) => {
      const hooks = this.#attached.get(feature);
      if (hooks) return hooks.region?.(name);
      return this.#wanted.includes(feature) ? feature.standIn?.(this.#view, name) : undefined;
    });
  }

  /** Attaches the features that the view calls for now, or sends for their code. */
  update(): void {
    this.#wanted = FEATURES.filter((feature) => feature.isWanted(this.#view));
    for (const feature of this.missing) {
      if (withNeeds(feature).every(({ code }) => code.current)) this.#attachInTurn(feature);
      else if (!this.error && !this.#arriving.has(feature)) this.#arriving.set(feature, this.#fetch(feature));
    }
    if (this.missing.length === 0) this.error = undefined;
  }

  /** Until this is called, only the features that the start waits for are attached, so that the others find the view whole. */
  start(): void {
    this.#hasStarted = true;
  }

  /** The first answer that a feature gives. */
  first<Answer>(ask: (hooks: Hooks) => Answer | undefined): Answer | undefined {
    for (const hooks of this.hooks) {
      const answer = ask(hooks);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** The page that will be asked for once the missing code has come, if that is known. */
  firstPage(query: Query): Query | undefined {
    if (FEATURES.some((feature) => feature.replacesPages?.(this.#view, query))) return undefined;
    return this.missing.find(({ firstPage }) => firstPage)?.firstPage?.(this.#view, query) ?? query;
  }

  retry(): void {
    this.error = undefined;
  }

  isWaiting(stage: Stage): boolean {
    return this.#holding(stage).length > 0;
  }

  /** Resolves once the code that this stage waits for, or without one all code, has come or has failed. */
  async arrival(stage?: Stage): Promise<void> {
    const awaited = stage ? this.#holding(stage) : this.missing;
    await Promise.all(awaited.flatMap((feature) => this.#arriving.get(feature) ?? []));
  }

  readonly get = <Name extends OfferName>(name: Name): Offers[Name] | undefined =>
    this.#attached.get(named(name)!) as Offers[Name] | undefined;

  readonly load = async <Name extends OfferName>(name: Name): Promise<Offers[Name]> => {
    const feature = named(name);
    if (!feature) throw new Error(`This build has no feature "${name}".`);
    if (!this.#attached.has(feature)) {
      const { host } = this.#view;
      await this.#loadCode(feature);
      // A view that has never been in the page has nothing to attach to.
      if (!host.hasUpdated) await host.updateComplete;
      this.#attach(feature);
      host.requestUpdate();
    }
    return this.get(name)!;
  };

  #holding(stage: Stage): ListedFeature[] {
    return this.missing.filter((feature) => [stage, "start"].includes(feature.holds?.(this.#view) ?? ""));
  }

  async #fetch(feature: ListedFeature): Promise<void> {
    const { host } = this.#view;
    // The request for rows goes first, since a browser opens only so many connections. Given rows need none.
    await (host.rows ? undefined : new Promise((resolve) => setTimeout(resolve)));
    try {
      await this.#loadCode(feature);
      this.#attachInTurn(feature);
      host.requestUpdate();
    } catch (thrown) {
      if (this.error) return;
      const error = (this.error = toError(thrown));
      host.requestUpdate();
      void host.updateComplete.then(() => emit(host, "view-error", { error }));
    } finally {
      this.#arriving.delete(feature);
    }
  }

  async #loadCode(feature: ListedFeature): Promise<void> {
    await Promise.all(withNeeds(feature).map(({ code }) => code.load(this.#view.host)));
  }

  #attachInTurn(feature: ListedFeature): void {
    if (this.#hasStarted || feature.holds?.(this.#view) === "start") this.#attach(feature);
  }

  #attach(wanted: ListedFeature): void {
    for (const feature of withNeeds(wanted)) {
      if (this.#attached.has(feature)) continue;
      const hooks = feature.code.current!.attach(this.#view, this);
      this.#attached.set(feature, hooks);
      this.hooks = FEATURES.flatMap((listed) => this.#attached.get(listed) ?? []);
      if (this.#view.host.isConnected) hooks.connected?.();
    }
  }
}
