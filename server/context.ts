import { lengthProblem } from "../core/query/query-string.js";
import { QueryError } from "../core/query/query.js";
import { allows, checkGuard, checkHook, requireFunction } from "./hooks.js";
import { HttpError } from "./http.js";

export type Awaitable<T> = T | Promise<T>;

/** Each reader is given the parameter's text (`undefined` if absent) and all its values. It refuses by throwing. */
type ParameterReaders<Parameters> = {
  [Name in keyof Parameters]: (value: string | undefined, values: string[]) => Awaitable<Parameters[Name]>;
};

/** What every hook is given. */
export interface Context<Parameters = unknown, User = unknown> {
  request: Request;
  parameters: Parameters;
  /** What `identify` returned. */
  user: User;
}

export interface AccessOptions<Parameters, User> {
  /** The parameters that the page may send. Others are ignored. */
  parameters?: ParameterReaders<Parameters>;
  /** Says who is asking. */
  identify?: (request: Request) => Awaitable<User>;
  /** Whoever it refuses gets a 403. Default: everyone may read. */
  isAccessible?: (context: Context<Parameters, User>) => Awaitable<boolean>;
}

export const ACCESS_OPTIONS = ["parameters", "identify", "isAccessible"];

export function checkAccessOptions<Parameters, User>(options: AccessOptions<Parameters, User>): void {
  checkHook("identify", options.identify);
  checkGuard("isAccessible", options.isAccessible);
  for (const [name, read] of Object.entries(options.parameters ?? {}))
    requireFunction(`parameters.${name}`, read);
}

/** What `identify` gives for a guest, as in `session && session.user`. */
export type NoIdentity = false | "" | null | undefined;

/** The user that `identify` named, or `undefined` for a guest. The id 0 is a user, and `NaN` is none. */
export function identityOf<User>(identified: User | NoIdentity): User | undefined {
  return identified || identified === 0 || identified === 0n ? identified : undefined;
}

/** Runs a reader of input, and turns what it throws into an error that names the parameter. */
export async function reading<Value>(param: string, read: () => Awaitable<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof RangeError ? new QueryError(param, error.message.replace(/\.$/, "")) : error;
  }
}

export async function checkAccess<Parameters, User>(
  options: Pick<AccessOptions<Parameters, User>, "isAccessible">,
  context: Context<Parameters, User>,
  refusal: string,
): Promise<void> {
  if (options.isAccessible && !allows("isAccessible", await options.isAccessible(context)))
    throw new HttpError(403, "permission_denied", refusal);
}

/** Reads the parameters and checks access. Nothing else of a request is looked at before this has passed. */
export async function admit<Parameters, User>(
  options: AccessOptions<Parameters, User>,
  request: Request,
  params: URLSearchParams,
): Promise<Context<Parameters, User>> {
  const readers = Object.entries((options.parameters ?? {}) as ParameterReaders<Record<string, unknown>>);
  const parameters: [string, unknown][] = [];
  for (const [name, read] of readers) {
    const values = [...params.getAll(name), ...params.getAll(`${name}[]`)];
    const problem = lengthProblem(values);
    if (problem) throw new QueryError(name, problem);
    parameters.push([name, await reading(name, () => read(values[0], values))]);
  }
  const context = {
    request,
    parameters: Object.fromEntries(parameters) as Parameters,
    user: (await options.identify?.(request)) as User,
  };
  await checkAccess(options, context, "You do not have permission to see this.");
  return context;
}
