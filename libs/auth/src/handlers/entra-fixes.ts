const FIXES: [codes: number[], fix: string][] = [
  [
    [7000218],
    'Allow public client flows for the app registration: az ad app update --id CLIENT_ID --is-fallback-public-client true --public-client-redirect-uris http://localhost',
  ],
  [
    [7000215],
    "AZURE_CLIENT_SECRET must contain the secret's value, not its ID. A new secret can take a minute to work.",
  ],
  [[7000222], 'The secret has expired. Rotate it, and set AZURE_CLIENT_SECRET to the new one.'],
  [[700016], 'Check the client ID, and that the application exists in this tenant.'],
  [[90002, 900023], 'Check --tenant or AZURE_TENANT_ID, and AZURE_AUTHORITY_HOST.'],
  [[50194, 50059], 'Name the tenant with --tenant or AZURE_TENANT_ID.'],
  [
    [65001],
    'Ask a tenant administrator for admin consent: az ad app permission admin-consent --id CLIENT_ID',
  ],
  [
    [50076, 50079],
    'This API requires multi-factor authentication (MFA). Sign in again with its scope: keyturn auth login entra --scope SCOPE',
  ],
  [[50105], 'Ask an admin to assign you to the app.'],
  [[70011, 1002012, 500011], 'Use scopes of a single API, such as https://management.azure.com/.default.'],
  [
    [70021, 700211, 700212, 700213],
    "Compare the token's issuer, subject and audience with: az ad app federated-credential list --id CLIENT_ID",
  ],
  [[700024], 'The federated token has expired. Prefer AZURE_FEDERATED_TOKEN_FILE, which is read each time.'],
];

export const entraFix = (clientId: string, description: string): string | undefined =>
  FIXES.find(([codes]) => codes.includes(Number(/AADSTS(\d+)/.exec(description)?.[1])))?.[1].replace(
    'CLIENT_ID',
    () => clientId,
  );
