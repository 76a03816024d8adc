type ByPath = Record<string, string[]>;

export interface ErrorBody {
  code: string;
  message?: string;
  fields?: ByPath | null;
  details?: ByPath | null;
  request_id?: string;
}

/** A refusal in the API's error envelope, or `NETWORK` with status 0 when no answer came. */
export class ApiError extends Error {
  readonly code: string;
  readonly fields: ByPath;
  readonly details: ByPath;
  readonly requestId?: string;

  constructor(
    readonly status: number,
    body: ErrorBody,
  ) {
    super(body.message ?? "");
    this.code = body.code;
    this.fields = body.fields ?? {};
    this.details = body.details ?? {};
    this.requestId = body.request_id;
  }

  static network() {
    return new ApiError(0, { code: "NETWORK" });
  }

  static async from(response: Response) {
    // A gateway in front of the API answers in its own format.
    const body: { error?: ErrorBody } | null = await response.json().catch(() => null);
    const fallback = { code: response.status === 429 ? "THROTTLED" : "UNAVAILABLE" };
    return new ApiError(response.status, body?.error?.code ? body.error : fallback);
  }

  /** Whether the same request may succeed later, and may even have been carried out. */
  get passing() {
    return this.status === 0 || this.status === 429 || this.status >= 500 || this.code === "IN_PROGRESS";
  }
}

export const hasCode = (error: unknown, ...codes: string[]) => error instanceof ApiError && codes.includes(error.code);
