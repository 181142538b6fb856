/** What a program written against one OpenAPI document would trip over in another, a line each. */
export function breakingChanges(released, current) {
  const resolve = (document, schema) =>
    schema?.$ref ? resolve(document, document.components.schemas[schema.$ref.split('/').at(-1)]) : schema;
  const variantsOf = (document, schema) => {
    const resolved = resolve(document, schema);
    return (resolved.oneOf ?? resolved.anyOf)?.flatMap((inner) => variantsOf(document, inner)) ?? [resolved];
  };
  const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);

  /** Each variant of the old schema must survive in some variant of the new one. */
  function compare(before, after, at, isInput) {
    if (!before) return [];
    if (!after) return [`${at} is gone`];
    return variantsOf(released, before).flatMap((old) =>
      variantsOf(current, after)
        .map((now) => compareVariant(old, now, at, isInput))
        .reduce((best, changes) => (changes.length < best.length ? changes : best)),
    );
  }

  function compareVariant(old, now, at, isInput) {
    if (old.type && now.type && String(old.type) !== String(now.type))
      return [`${at} is no longer ${old.type}`];
    const lostValues = (valuesOf(old) ?? []).filter((value) => valuesOf(now)?.includes(value) === false);
    const required = (schema) => schema.required ?? [];
    const [stricter, looser] = isInput ? [now, old] : [old, now];
    return [
      ...lostValues.map((value) => `${at} has lost the value ${value}`),
      ...required(stricter)
        .filter((name) => !required(looser).includes(name) && now.properties?.[name])
        .map((name) => `${at}.${name} is ${isInput ? 'now required' : 'no longer always returned'}`),
      ...Object.entries(old.properties ?? {}).flatMap(([name, schema]) =>
        compare(schema, now.properties?.[name], `${at}.${name}`, isInput),
      ),
      ...compare(old.items, now.items, `${at}[]`, isInput),
    ];
  }

  function compareContent(before, after, at, isInput) {
    return Object.entries(before?.content ?? {}).flatMap(([type, { schema }]) =>
      after?.content?.[type]
        ? compare(schema, after.content[type].schema, at, isInput)
        : `${at} has lost ${type}`,
    );
  }

  function compareOperation(before, after, at) {
    const find = ({ parameters = [] }, { name, in: where }) =>
      parameters.find((other) => other.name === name && other.in === where);
    return [
      ...(before.parameters ?? []).flatMap((parameter) =>
        compare(parameter.schema, find(after, parameter)?.schema, `${at} ${parameter.name}`, true),
      ),
      ...(after.parameters ?? [])
        .filter((parameter) => parameter.required && !find(before, parameter)?.required)
        .map(({ name }) => `${at} ${name} is now required`),
      ...(after.requestBody?.required && !before.requestBody?.required ? [`${at} body is now required`] : []),
      ...compareContent(before.requestBody, after.requestBody, `${at} body`, true),
      ...Object.entries(before.responses).flatMap(([status, response]) =>
        after.responses[status]
          ? compareContent(response, after.responses[status], `${at} ${status}`, false)
          : `${at} ${status} is gone`,
      ),
    ];
  }

  return Object.entries(released.paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, before]) => {
      const [after, at] = [current.paths[path]?.[method], `${method.toUpperCase()} ${path}`];
      return after ? compareOperation(before, after, at) : `${at} is gone`;
    }),
  );
}
