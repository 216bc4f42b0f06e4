/** A gRPC server on loopback that speaks as much Spark Connect as a query needs, and notes what it is sent. */
import { generateKeyPairSync, sign } from "node:crypto";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { onTestFinished } from "vitest";
import { codecOf } from "../../src/spark/connect/wire/channel";
import { writeArrow } from "../../src/spark/connect/wire/write-arrow";

const METHODS = ["Config", "AnalyzePlan", "ExecutePlan", "Interrupt", "ReleaseSession"];
const SCHEMA = { struct: { fields: [{ name: "n", type: { bigint: {} } }] } };
const ROW = { rowCount: 1, data: writeArrow([{ name: "n", type: "bigint", nullable: false }], [[7n]]) };

/** Every query gives one row, in which `n` is 7. */
function answer(method, request, call) {
  if (method === "AnalyzePlan")
    call.write({
      version: { text: "4.0.0" },
      schema: { type: SCHEMA },
      explain: { text: "== Physical Plan ==\nMock\n" },
    });
  else if (method !== "ExecutePlan") call.write({});
  else if (request.plan.command?.checkpoint) call.write({ checkpoint: { relation: { text: "kept" } } });
  else if (request.plan.root) [{ schema: SCHEMA }, { arrowBatch: ROW }].forEach((part) => call.write(part));
  call.end();
}

/** `onCall` may answer in its own way, and then returns true. The server lasts as long as the calling test. */
export async function startMockSpark({ onCall, tls } = {}) {
  const server = new Server();
  const calls = [];
  for (const method of METHODS) {
    const serve = (call) => {
      const [authorization] = call.metadata.get("authorization");
      calls.push({ method, authorization, ...call.request });
      if (onCall?.(calls.at(-1), call, server) !== true) answer(method, call.request, call);
    };
    const [{ encode }, { decode }] = [codecOf(`${method}Response`), codecOf(`${method}Request`)];
    server.register(`/spark.connect.SparkConnectService/${method}`, serve, encode, decode, "serverStream");
  }
  const credentials = tls
    ? ServerCredentials.createSsl(null, [
        { private_key: Buffer.from(tls.key), cert_chain: Buffer.from(tls.certificate) },
      ])
    : ServerCredentials.createInsecure();
  const port = await new Promise((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", credentials, (error, bound) => (error ? reject(error) : resolve(bound))),
  );
  onTestFinished(() => server.forceShutdown());
  return { backend: `sc://localhost:${port}`, endpoint: `localhost:${port}`, port, calls, server };
}

/** A new key, and a certificate for it that it signs itself. */
export function selfSigned(host) {
  const der = (tag, ...parts) => {
    const body = Buffer.concat(parts);
    const { length } = body;
    return Buffer.from([
      tag,
      ...(length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255]),
      ...body,
    ]);
  };
  const sequence = (...parts) => der(0x30, ...parts);
  const id = (hex) => der(6, Buffer.from(hex, "hex"));
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const ecdsaWithSha256 = sequence(id("2a8648ce3d040302"));
  const commonName = sequence(der(0x31, sequence(id("550403"), der(0x0c, Buffer.from(host)))));
  const validity = sequence(
    der(0x17, Buffer.from("200101000000Z")),
    der(0x18, Buffer.from("99991231235959Z")),
  );
  const key = publicKey.export({ type: "spki", format: "der" });
  const facts = sequence(der(2, Buffer.of(1)), ecdsaWithSha256, commonName, validity, commonName, key);
  const whole = sequence(facts, ecdsaWithSha256, der(3, Buffer.of(0), sign("sha256", facts, privateKey)));
  const lines = whole.toString("base64").match(/.{1,64}/g);
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
    certificate: ["-----BEGIN CERTIFICATE-----", ...lines, "-----END CERTIFICATE-----\n"].join("\n"),
  };
}
