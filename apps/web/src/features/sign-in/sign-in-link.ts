/** Returns a sign-in URL that redirects back to the current page. */
export function signInLink(signInUrl: string): string {
  const url = new URL(signInUrl, location.origin);
  url.searchParams.set('return_to', location.pathname + location.search);
  return url.pathname + url.search;
}
