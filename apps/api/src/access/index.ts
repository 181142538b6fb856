export { AccessModule } from './access.module.ts';
export { Cookies } from './cookies.service.ts';
export { Credentials } from './credentials.service.ts';
export { Mappings } from './mappings.service.ts';
export { People } from './people.service.ts';
