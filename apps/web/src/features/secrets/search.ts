export const VIEWS = ['missing', 'different', 'same', 'expiring'] as const;

export interface SecretsSearch {
  search?: string;
  show?: (typeof VIEWS)[number];
  /** Slugs, separated by commas. */
  environments?: string;
  /** These two name the secret whose details are open. */
  env?: string;
  key?: string;
}
