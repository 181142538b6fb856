export { CertificateAuthorityModule } from './certificate-authority.module.ts';
