import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { describeFailure } from "../../formats/input-file";
import type { SparkAddress, SparkSettings } from "../../protocol/backend";
import { ShufflescopeError } from "../../runs/problem";
import type { Secrets } from "../event-log/secrets";
import { errorOf, tooDeep } from "./failures";
import type * as Wire from "./wire";
import type { CallFailure, Message, Method, Responses } from "./wire/messages";

const FIRST_ANSWER_MS = 60_000;
/** A server that has gone must not hold up the end of a run. */
const FAREWELL_MS = 10_000;
const INTERRUPT_ALL = 1;

/** One session on a Spark Connect server. Nothing connects before the first call. */
export class Client {
  private readonly sessionId = randomUUID();
  private readonly token: string | undefined;
  private readonly channel: Wire.Channel;
  /** Once it is sent along, a server that has restarted refuses the session, in place of starting an empty one. */
  private serverSessionId: string | undefined;
  private wasReached = false;
  private running = 0;

  constructor(
    readonly wire: typeof Wire,
    private readonly address: SparkAddress,
    settings: SparkSettings,
    private readonly signal: AbortSignal,
    private readonly secrets: Secrets,
  ) {
    this.token = tokenFor(address, settings);
    const certificates = address.usesTls ? certificatesOf(settings) : undefined;
    this.channel = new wire.Channel({ ...address, certificates, token: this.token });
  }

  /** The first call of a session. An address that swallows it would otherwise keep the user waiting for minutes. */
  async greet(keys: readonly string[]): Promise<Record<string, string | undefined>> {
    const signal = AbortSignal.any([this.signal, AbortSignal.timeout(FIRST_ANSWER_MS)]);
    const operation = { getOption: { keys } };
    const { pairs = [], serverSessionId } = await this.ask("Config", { operation }, signal);
    this.serverSessionId = serverSessionId;
    return Object.fromEntries(pairs.map(({ key, value }) => [key, value]));
  }

  async ask<Name extends Method>(
    method: Name,
    request: Message,
    signal = this.signal,
  ): Promise<Responses[Name]> {
    let answer: Responses[Name] | undefined;
    await this.call(method, request, (response) => (answer = response), signal);
    if (answer) return answer;
    throw this.failure({ status: "UNAVAILABLE", details: "the answer was empty" });
  }

  async execute(
    plan: Message,
    onResponse: (response: Responses["ExecutePlan"]) => void = () => undefined,
    operationId: string = randomUUID(),
  ): Promise<void> {
    this.running++;
    await this.call("ExecutePlan", { plan, operationId }, onResponse).finally(() => {
      if (!this.signal.aborted) this.running--;
    });
  }

  /** Stops what is running, has Spark drop these caches, which outlive a session there, and ends the session. */
  async close(cached: readonly Message[]): Promise<void> {
    const deadline = AbortSignal.timeout(FAREWELL_MS);
    const tell = (method: Method, request: Message): Promise<unknown> => this.ask(method, request, deadline);
    try {
      if (!this.wasReached) return;
      if (this.running > 0) await tell("Interrupt", { type: INTERRUPT_ALL }).catch(() => undefined);
      for (const relation of cached)
        await tell("AnalyzePlan", { unpersist: { relation } }).catch(() => undefined);
      await tell("ReleaseSession", {});
    } catch {
      // Spark ends an idle session by itself.
    } finally {
      this.channel.close();
    }
  }

  private async call<Name extends Method>(
    method: Name,
    request: Message,
    onResponse: (response: Responses[Name]) => void,
    signal = this.signal,
  ): Promise<void> {
    const { sessionId, serverSessionId, address } = this;
    const user = { userId: address.userId ?? "shufflescope" };
    let failure: CallFailure | undefined;
    try {
      const whole = { sessionId, serverSessionId, user, clientType: "shufflescope", ...request };
      failure = await this.channel.call(method, whole, signal, (response) => {
        this.wasReached = true;
        onResponse(response);
      });
    } catch (error) {
      throw error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
    }
    if (!failure) return;
    this.signal.throwIfAborted();
    throw this.failure(signal.aborted ? { status: "DEADLINE_EXCEEDED", details: "no answer" } : failure);
  }

  /** A server or a gateway may quote the token that it refuses, and Spark a setting or a URL with a password. */
  private failure({ status, details }: CallFailure): ShufflescopeError {
    const { address, token, wasReached } = this;
    const masked = token === undefined ? details : details.replaceAll(token, "*****");
    return errorOf(
      { status, details: this.secrets.mask(masked) },
      { address, hasToken: token !== undefined, wasReached },
    );
  }
}

function tokenFor(
  { endpoint, usesTls, isLoopback }: SparkAddress,
  { tokens = {} }: SparkSettings,
): string | undefined {
  const token = tokens[endpoint]?.trim();
  if (!token) return undefined;
  if (!usesTls && !isLoopback)
    throw new ShufflescopeError(
      `The token for ${endpoint} would cross the network in the clear. Add ;use_ssl=true to the address.`,
    );
  if (/[^ -~]/.test(token))
    throw new ShufflescopeError(`The token for ${endpoint} holds a line break or a character beyond ASCII.`);
  return token;
}

function certificatesOf({ certificateFile: file }: SparkSettings): Buffer | undefined {
  let certificates: Buffer | undefined;
  try {
    certificates = file ? readFileSync(file) : undefined;
  } catch (error) {
    throw new ShufflescopeError(`Cannot read the certificate file ${file}: ${describeFailure(error)}.`);
  }
  if (!certificates || certificates.includes("-----BEGIN CERTIFICATE-----")) return certificates;
  throw new ShufflescopeError(`The certificate file ${file} holds no certificate in PEM form.`);
}
