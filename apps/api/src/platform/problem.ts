import type { Code } from '@keyturn/contracts';

interface ProblemExtras {
  fix?: string;
  sign_in_url?: string;
  claims?: string;
  errors?: { field: string; message: string }[];
  headers?: Record<string, string>;
}

/** An error for the caller, returned as RFC 9457 problem details. Its text must hold no secret. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly status: number,
    readonly code: Code,
    detail: string,
    readonly extras: ProblemExtras = {},
  ) {
    super(detail);
  }

  /** The problem as a finding, for a response that lists several results. */
  get finding(): { code: Code; message: string; fix?: string } {
    return { code: this.code, message: this.message, fix: this.extras.fix };
  }

  static notFound(what: string): Problem {
    return new Problem(404, 'not_found', `There is no such ${what}.`);
  }

  static conflict(code: Code, detail: string, fix?: string): Problem {
    return new Problem(409, code, detail, { fix });
  }

  static overloaded(detail: string): Problem {
    return new Problem(503, 'overloaded', detail, {
      fix: 'Try again shortly.',
      headers: { 'retry-after': '1' },
    });
  }

  /** The caller or the caller's organization has reached a concurrency limit. */
  static tooManyAtOnce(detail: string): Problem {
    return new Problem(429, 'too_many_at_once', detail, {
      fix: 'Wait for some to finish, then try again.',
      headers: { 'retry-after': '1' },
    });
  }

  static invalid(field: string, message: string): Problem {
    return Problem.invalidFields([{ field, message }]);
  }

  static invalidFields(errors: { field: string; message: string }[]): Problem {
    const detail = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; ');
    return new Problem(400, 'invalid_request', detail, { errors });
  }
}
