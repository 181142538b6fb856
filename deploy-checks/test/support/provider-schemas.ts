import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './helm.ts';

const camelCase = (name) => name.replaceAll(/_(\w)/g, (_, letter) => letter.toUpperCase());

/** A resource's schema, read from the type declarations that CDK for Terraform generates from its provider. */
export class ProviderSchema {
  constructor(kind, type) {
    const [provider, ...words] = type.split('_');
    const folder =
      kind === 'data' ? ['data', provider, ...words] : kind === 'provider' ? ['provider'] : words;
    const file = join(
      ROOT,
      `deploy-checks/node_modules/@cdktf/provider-${provider}/lib`,
      folder.join('-'),
      'index.d.ts',
    );
    if (!existsSync(file)) throw new Error(`The provider has no ${kind} ${type}.`);
    this.text = readFileSync(file, 'utf8').replaceAll(/\/\*\*[^]*?\*\//g, '');
    this.rootInterface = /export interface (\w+Config)\b/.exec(this.text)[1];
  }

  /** What is wrong with a block's arguments, and with those of the blocks inside it. */
  mistakesIn({ dynamic = {}, ...block }, where, interfaceName = this.rootInterface) {
    const fields = this.#fieldsOf(interfaceName);
    const generated = Object.entries(dynamic).map(([name, blocks]) => [
      name,
      blocks.flatMap(({ content }) => content),
    ]);
    const given = [...Object.entries(block), ...generated];
    const missing = [...fields].filter(
      ([name, { required }]) => required && !given.some(([key]) => camelCase(key) === name),
    );
    return [
      ...missing.map(([name]) => `${where} lacks ${name}`),
      ...given.flatMap(([name, value]) => {
        const type = fields.get(camelCase(name))?.type;
        if (!type) return `${where} has no argument ${name}`;
        const isBlock = Array.isArray(value) && this.text.includes(`export interface ${type} `);
        return isBlock ? value.flatMap((inner) => this.mistakesIn(inner, `${where}.${name}`, type)) : [];
      }),
    ];
  }

  hasAttribute(name) {
    return this.text.includes(`get ${camelCase(name)}()`);
  }

  #fieldsOf(interfaceName) {
    const [body] = new RegExp(`export interface ${interfaceName} [^]*?\\n}`).exec(this.text);
    const fields = [...body.matchAll(/readonly (\w+)(\??): (\w+|\{)/g)];
    return new Map(fields.map(([, name, optional, type]) => [name, { required: !optional, type }]));
  }
}
