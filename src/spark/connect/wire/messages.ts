/** The messages of `declarations.ts` as they are in memory. A field that was not sent is absent. */

/** A request, or a part of one. A 64-bit integer in it is a number or its digits. */
export type Message = Readonly<Record<string, unknown>>;

export interface WireType {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly yearMonth?: WireInterval;
  readonly dayTime?: WireInterval;
  readonly array?: { readonly element: WireType };
  readonly map?: { readonly key: WireType; readonly value: WireType };
  readonly struct?: {
    readonly fields?: readonly {
      readonly name?: string;
      readonly type: WireType;
      readonly nullable?: boolean;
    }[];
  };
}

interface WireInterval {
  readonly from?: number;
  readonly to?: number;
}

export interface WireOperator {
  readonly name: string;
  readonly id?: number;
  readonly parent?: number;
  readonly metrics?: Readonly<
    Record<string, { readonly name?: string; readonly value?: number; readonly type?: string }>
  >;
}

export interface WireStage {
  readonly id?: number;
  readonly tasks?: number;
  readonly completedTasks?: number;
  readonly done?: boolean;
}

interface Text {
  readonly text: string;
}

/** By the name of the call. `ExecutePlan` answers with a stream. */
export interface Responses {
  readonly ExecutePlan: {
    readonly arrowBatch?: { readonly rowCount?: number; readonly data: Uint8Array };
    readonly metrics?: { readonly operators?: readonly WireOperator[] };
    readonly schema?: WireType;
    readonly progress?: { readonly stages?: readonly WireStage[] };
    readonly checkpoint?: { readonly relation: Text };
  };
  readonly AnalyzePlan: {
    readonly schema?: { readonly type: WireType };
    readonly explain?: Text;
    readonly version?: Text;
  };
  readonly Config: {
    readonly pairs?: readonly { readonly key: string; readonly value?: string }[];
    readonly serverSessionId?: string;
  };
  readonly Interrupt: object;
  readonly ReleaseSession: object;
}

export type Method = keyof Responses;

/** How a call failed. `status` is gRPC's name for it, such as UNAVAILABLE. */
export interface CallFailure {
  readonly status: string;
  readonly details: string;
}
