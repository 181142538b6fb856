const SITE = 'https://site.invalid';

/** The path to return to after sign-in, or the home page if the path could lead to another site. */
export function pathOnSite(wanted = '/'): string {
  const url = URL.parse(wanted, SITE);
  // Parsed as a browser would, since "/\\host", "/.//host" and "/\t/host" all end up at another host.
  if (url?.origin !== SITE || !url.pathname.startsWith('/') || url.pathname.startsWith('//')) return '/';
  return url.pathname + url.search + url.hash;
}
