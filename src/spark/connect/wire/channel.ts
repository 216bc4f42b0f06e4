import { Client, credentials, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import protobuf from "protobufjs";
import { DECLARATIONS } from "./declarations";
import type { CallFailure, Message, Method, Responses } from "./messages";

export interface ChannelOptions {
  readonly endpoint: string;
  readonly usesTls: boolean;
  readonly certificates?: Buffer;
  readonly token?: string;
}

/** gRPC servers hang up on a client that pings more often than every five minutes. */
const PING_MS = 310_000;

// Plans nest far deeper than the default of 100. The server has a limit of its own, which its owner can raise.
Object.assign(protobuf.util, { recursionLimit: Infinity });
const { root } = protobuf.parse(DECLARATIONS);

/** How the messages of one call are written and read. A server uses the same the other way round. */
export function codecOf(name: `${Method}${"Request" | "Response"}`): {
  encode: (message: Message) => Buffer;
  decode: (bytes: Buffer) => unknown;
} {
  const type = root.lookupType(name);
  return {
    encode: (message) => Buffer.from(type.encode(type.fromObject(message)).finish()),
    decode: (bytes) => type.toObject(type.decode(bytes), { longs: Number }),
  };
}

export class Channel {
  private readonly client: Client;
  private readonly metadata = new Metadata();

  constructor({ endpoint, usesTls, certificates, token }: ChannelOptions) {
    if (token !== undefined) this.metadata.set("authorization", `Bearer ${token}`);
    this.client = new Client(
      `dns:${endpoint}`,
      usesTls ? credentials.createSsl(certificates) : credentials.createInsecure(),
      {
        "grpc.max_receive_message_length": -1,
        "grpc.keepalive_time_ms": PING_MS,
        "grpc.service_config_disable_resolution": 1,
        // A proxy would see what is sent in the clear.
        "grpc.enable_http_proxy": Number(usesTls),
        // Another session's failure to connect must not be this one's.
        "grpc.use_local_subchannel_pool": 1,
      },
    );
  }

  /** Hands over each response, and then gives how the call failed, if it did. */
  call<Name extends Method>(
    method: Name,
    request: Message,
    signal: AbortSignal,
    onResponse: (response: Responses[Name]) => void,
  ): Promise<CallFailure | undefined> {
    signal.throwIfAborted();
    // On the wire, a call with one response is a stream of one.
    const stream = this.client.makeServerStreamRequest(
      `/spark.connect.SparkConnectService/${method}`,
      (bytes: Buffer) => bytes,
      codecOf(`${method}Response`).decode,
      codecOf(`${method}Request`).encode(request),
      this.metadata,
    );
    const cancel = (): void => stream.cancel();
    signal.addEventListener("abort", cancel);
    return new Promise<CallFailure | undefined>((resolve, reject) => {
      stream.on("data", (response: Responses[Name]) => {
        try {
          onResponse(response);
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
          cancel();
        }
      });
      stream.on("error", ({ code, details }: ServiceError) => resolve({ status: status[code], details }));
      stream.on("end", () => resolve(undefined));
    }).finally(() => signal.removeEventListener("abort", cancel));
  }

  close(): void {
    this.client.close();
  }
}
