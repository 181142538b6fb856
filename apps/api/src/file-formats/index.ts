export { csvRow } from './csv-cells.ts';
export { formatNamed, readSecrets, writeSecrets } from './secret-files.ts';
export { readUpload } from './uploads.ts';
