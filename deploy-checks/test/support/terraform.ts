import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from '@cdktf/hcl2json';
import { ROOT } from './helm.ts';

export const TERRAFORM = join(ROOT, 'infra/terraform');

/** Every module, by its folder, with its files parsed as one. */
export const MODULES = new Map();
for (const folder of globSync(join(TERRAFORM, '{modules,environments}/*'))) {
  const text = globSync(join(folder, '*.tf'))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  MODULES.set(folder, await parse(folder, text));
}

export const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const lazily = (object, compute) =>
  new Proxy(object ?? {}, { get: (target, key) => compute(target[key], key) });

/**
 * Works out a module's values without its providers, which cannot be had offline. The expressions that the checks
 * need are also valid JavaScript. `computed` gives what only Azure would know, by the resource's address.
 */
export class Evaluation {
  constructor(folder, inputs, computed) {
    this.folder = folder;
    this.config = MODULES.get(folder);
    this.computed = computed;
    const resources = (blocks, prefix) =>
      mapValues(blocks, (named, type) =>
        lazily(named, ([block], name) => this.#attributes(`${prefix}${type}.${name}`, block)),
      );
    this.scope = {
      vars: lazily(this.config.variable, ([declared], name) => inputs[name] ?? declared.default),
      local: lazily(Object.assign({}, ...(this.config.locals ?? [])), (value) => this.value(value)),
      module: lazily(this.config.module, (_call, name) => this.child(name).outputs),
      data: resources(this.config.data, 'data.'),
      ...resources(this.config.resource, ''),
      coalesce: (...values) => values.find(Boolean),
      compact: (values) => values.filter(Boolean),
      toset: (values) => Object.fromEntries(values.map((value) => [value, value])),
      yamlencode: (value) => value,
    };
    this.outputs = lazily(this.config.output, ([{ value }]) => this.value(value));
  }

  child(name) {
    const [call] = this.config.module[name];
    return new Evaluation(
      join(this.folder, call.source),
      lazily(call, (value) => this.value(value)),
      this.computed,
    );
  }

  value(expression, extra = {}) {
    if (Array.isArray(expression)) return expression.map((item) => this.value(item, extra));
    if (expression && typeof expression === 'object')
      return mapValues(expression, (item) => this.value(item, extra));
    if (typeof expression !== 'string') return expression;
    const code = /^\$\{([^}]*)\}$/.exec(expression)?.[1] ?? `\`${expression}\``;
    return runInNewContext(code.replaceAll(/\bvar\./g, 'vars.'), { ...this.scope, ...extra });
  }

  /** One argument of every instance of a type of resource. */
  arguments(type, argument) {
    return Object.values(this.config.resource[type]).flatMap(([block]) => {
      if (block.count !== undefined && this.value(block.count) === 0) return [];
      // A local map is taken unevaluated, since only some of its values can be worked out.
      const local = /^\$\{local\.(\w+)\}$/.exec(block.for_each)?.[1];
      const collection = this.config.locals?.find((locals) => local in locals)?.[local] ??
        block.for_each ?? { only: true };
      const instances =
        typeof collection === 'string'
          ? this.value(collection)
          : lazily(collection, (item) => this.value(item));
      return Object.keys(instances).map((key) =>
        this.value(block[argument], {
          each: lazily({}, (_, part) => (part === 'key' ? key : instances[key])),
        }),
      );
    });
  }

  #attributes(address, block) {
    return lazily(block, (argument, name) => this.computed[address]?.[name] ?? this.value(argument));
  }
}
