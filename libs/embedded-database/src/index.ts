export { type EmbeddedDatabase, startEmbeddedDatabase } from './server.ts';
