import { notFound } from '@tanstack/react-router';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SLUG = /^[a-z\d][a-z\d_-]*$/i;

/** For a route's `beforeLoad`: a mistyped address gets the not-found page, not the API's validation error. */
export function requireWellFormedParams(params: Record<string, string>): void {
  for (const [name, value] of Object.entries(params)) {
    if (!(name.endsWith('id') ? UUID : SLUG).test(value)) throw notFound();
  }
}
