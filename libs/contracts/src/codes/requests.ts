import type { CodeEntries } from './entry.ts';

export const REQUEST_CODES = {
  address_too_long: { meaning: 'A part of the URL is too long.' },
  body_too_large: { meaning: 'The request body is larger than the route accepts.' },
  console_not_built: { meaning: 'The server runs without a built console.' },
  database_unavailable: { meaning: 'Keyturn cannot connect to its database.' },
  file_unreadable: { meaning: 'The uploaded file cannot be parsed.' },
  idempotency_key_reused: { meaning: 'The Idempotency-Key was already used for a different request.' },
  in_use: { meaning: 'The record cannot be deleted while something uses it.' },
  internal_error: {
    meaning: 'An unexpected error occurred. The server log has the cause under the request ID.',
  },
  invalid_request: { meaning: 'A field is missing or invalid. `errors` lists each field.' },
  malformed_request: { meaning: 'The URL, headers or JSON body cannot be parsed.' },
  not_found: { meaning: 'The route or record does not exist, or the caller may not see it.' },
  overloaded: { meaning: 'The server or its database is overloaded. Retry after the `Retry-After` time.' },
  rate_limited: { meaning: 'The caller exceeded a rate limit. Retry after the `Retry-After` time.' },
  too_many_at_once: { meaning: 'The caller or organization has too many requests in progress.' },
  unsupported_media_type: { meaning: "The route does not accept the request's content type." },
  upload_interrupted: { meaning: 'The connection closed before the upload finished.' },
} satisfies CodeEntries;
