import type { Schemas } from '../../../api/client.ts';

export const FORMATS: { value: Schemas['FileFormat']; label: string; names: RegExp }[] = [
  { value: 'dotenv', label: '.env', names: /\.env$/i },
  { value: 'json', label: 'JSON', names: /\.jsonc?$/i },
  { value: 'yaml', label: 'YAML', names: /\.ya?ml$/i },
  { value: 'csv', label: 'CSV', names: /\.[ct]sv$/i },
];

/** Dotenv files go by many names, such as .env.production and secrets.txt. */
export const formatOf = (file: File): Schemas['FileFormat'] =>
  FORMATS.find(({ names }) => names.test(file.name))?.value ?? 'dotenv';

export const ENCODINGS = [
  'utf-8',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'macintosh',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
] as const;
