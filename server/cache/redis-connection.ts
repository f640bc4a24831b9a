interface NodeRedis {
  isReady?: boolean;
  hGet(key: string, field: string): Promise<unknown>;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

interface IoRedis {
  status: string;
  hget(key: string, field: string): Promise<unknown>;
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
}

/** A client of the package `redis` or `ioredis`. */
export type RedisClient = NodeRedis | IoRedis;

const CHECKS = 10;
/** How many timeouts long Redis is left alone after one, unless it answers sooner. */
const REST = 5;

/** Speaks to either client, and fails where they would wait: both queue commands while Redis is away. */
export class RedisConnection {
  readonly #client: RedisClient;
  readonly #timeout: number;
  readonly #waiting = new Set<{ checksLeft: number; reject: (error: Error) => void }>();
  #watchdog?: NodeJS.Timeout;
  #wasReady = false;
  #restsUntil = 0;

  constructor(client: RedisClient, timeout: number) {
    this.#client = client;
    this.#timeout = timeout;
  }

  /** Throws at once if Redis is known to be away. A client that is still making its first connection gets time. */
  checkIsUp(): void {
    const client = this.#client;
    const isOffline = "hGet" in client ? client.isReady === false : client.status !== "ready";
    if (!isOffline) this.#wasReady = true;
    else if (this.#wasReady) throw new Error("Redis is not connected.");
    if (this.#restsUntil && performance.now() < this.#restsUntil) throw this.#silence();
  }

  getField(key: string, field: string): Promise<unknown> {
    const client = this.#client;
    return this.#watch("hGet" in client ? client.hGet(key, field) : client.hget(key, field));
  }

  run(script: string, keys: string[], values: string[]): Promise<unknown> {
    const client = this.#client;
    return this.#watch(
      "hGet" in client
        ? client.eval(script, { keys, arguments: values })
        : client.eval(script, keys.length, ...keys, ...values),
    );
  }

  #watch(command: Promise<unknown>): Promise<unknown> {
    this.#watchdog ??= setInterval(() => this.#check(), this.#timeout / CHECKS);
    return new Promise((resolve, reject) => {
      const waiter = { checksLeft: CHECKS, reject };
      this.#waiting.add(waiter);
      command.then(
        (reply) => {
          this.#waiting.delete(waiter);
          this.#restsUntil = 0;
          resolve(reply);
        },
        (error: Error) => {
          this.#waiting.delete(waiter);
          reject(error);
        },
      );
    });
  }

  /** Counts checks and not time, so that a process which was itself busy does not blame Redis. */
  #check(): void {
    for (const waiter of this.#waiting) {
      if (waiter.checksLeft-- > 0) continue;
      this.#waiting.delete(waiter);
      this.#restsUntil = performance.now() + REST * this.#timeout;
      waiter.reject(this.#silence());
    }
    if (this.#waiting.size > 0) return;
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
  }

  #silence(): Error {
    return new Error(`Redis did not answer within ${this.#timeout} ms.`);
  }
}
