import type { CodeEntries } from './entry.ts';

export const CERTIFICATE_CODES = {
  authority_exists: { meaning: 'The project already has a CA with this name.' },
  authority_in_use: { meaning: 'The CA still has certificates.' },
  authority_unusable: { meaning: 'The CA has expired or is incomplete.' },
  certificate_file_unreadable: { meaning: 'The certificate file on the server cannot be read.' },
  certificate_key_missing: { meaning: "The file does not contain the certificate's private key." },
  certificate_not_rsa: { meaning: 'Microsoft Entra ID accepts only certificates with an RSA key.' },
  certificate_password_wrong: { meaning: "The certificate file's password is wrong or missing." },
  certificate_unreadable: { meaning: 'The file is not a readable PEM, DER or PFX certificate.' },
  csr_key_unsupported: { meaning: "The type or size of the CSR's key is not supported." },
  csr_signature_invalid: { meaning: 'The CSR is not signed by its own key.' },
  csr_unreadable: { meaning: 'The file is not exactly one PEM or DER certificate signing request (CSR).' },
  export_taken: { meaning: 'Another certificate is exported to this Key Vault secret.' },
  key_disabled: { meaning: 'The key is disabled in Key Vault.' },
  key_exists: { meaning: 'The Key Vault already has a key with this name.' },
  key_protected: { meaning: 'The key belongs to a CA and can be used only through that CA.' },
} satisfies CodeEntries;
