/** A sign-in that comes back to the page that is open now. */
export function signInLink(signInUrl: string): string {
  const url = new URL(signInUrl, location.origin);
  url.searchParams.set('return_to', location.pathname + location.search);
  return url.pathname + url.search;
}
