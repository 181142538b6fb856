import { Graph, whereEquals, whereStartsWith } from '@keyturn/connectors';
import { type group, id, type Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { type Caller, Settings } from '../../platform/index.ts';
import { DelegatedTokens } from './delegated-tokens.service.ts';

export type GroupView = Returned<typeof group>;

interface GraphGroup {
  id: string;
  displayName: string;
  securityEnabled: boolean;
}

/** Finds security groups with the caller's own token, so that nobody has to look up an object id. */
@Injectable()
export class Groups {
  constructor(
    private readonly settings: Settings,
    private readonly tokens: DelegatedTokens,
  ) {}

  async search(caller: Caller, search: string): Promise<GroupView[]> {
    const filter = id.safeParse(search).success
      ? whereEquals('id', search)
      : whereStartsWith('displayName', search);
    const query = `$select=id,displayName,securityEnabled&$top=50${search && `&${filter}`}`;
    const graph = new Graph(this.settings.cloud, this.tokens.credentialOf(caller));
    const { value } = await graph.call<{ value: GraphGroup[] }>('GET', `/groups?${query}`, {
      explain: ({ status }) =>
        status === 403
          ? {
              code: 'group_search_not_permitted',
              message:
                'Searching for groups needs the delegated permission GroupMember.Read.All on the sign-in app.',
              fix: "Add it with admin consent and sign in again, or enter the group's object id.",
            }
          : undefined,
    });
    return value
      .filter((found) => found.securityEnabled)
      .map((found) => ({ id: found.id, name: found.displayName }));
  }
}
