import type { Page, PageQuery } from '@keyturn/contracts';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { Problem } from '../problem.ts';

const CURSOR_SHAPES: Record<string, z.ZodType<string>> = {
  uuid: z.guid(),
  bigint: z.string().regex(/^\d{1,15}$/),
  integer: z.string().regex(/^\d{1,9}$/),
};

const anyText = z.string().refine((value) => !value.includes('\0'));

/** Pages by a column that is unique among the selected rows, so a deep page costs no more than the first. */
export async function paginate<Row extends ObjectLiteral>(
  rows: SelectQueryBuilder<Row>,
  { limit, cursor }: PageQuery,
  column: keyof Row & string,
  direction: 'ASC' | 'DESC' = 'ASC',
): Promise<Page<Row>> {
  const path = `${rows.alias}.${column}`;
  if (cursor) {
    const after = Buffer.from(cursor, 'base64url').toString();
    const type = rows.expressionMap.mainAlias?.metadata.findColumnWithPropertyName(column)?.type;
    if (!(CURSOR_SHAPES[String(type)] ?? anyText).safeParse(after).success) {
      throw Problem.invalid('cursor', 'This cursor does not belong to this list.');
    }
    rows.andWhere(`${path} ${direction === 'ASC' ? '>' : '<'} :after`, { after });
  }
  const found = await rows
    .orderBy(path, direction)
    .limit(limit + 1)
    .getMany();
  const data = found.slice(0, limit);
  const last = found.length > limit ? data.at(-1) : undefined;
  return { data, next_cursor: last ? Buffer.from(String(last[column])).toString('base64url') : null };
}

/** Wraps a short list in the same shape as a paginated one. */
export const wholeList = <Item>(data: Item[]): Page<Item> => ({ data, next_cursor: null });
