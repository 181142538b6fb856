import type { Permission } from '@keyturn/contracts';
import type { Actor } from '../actor.ts';
import { Problem } from '../problem.ts';

/** A project or environment. With neither field set, the whole organization. */
export interface Scope {
  project_id?: string | null;
  environment_id?: string | null;
}

export interface Grant {
  role: string;
  permissions: Permission[];
  project_id: string | null;
  environment_id: string | null;
  expires_at: Date | null;
}

/** How a token restricts its owner's roles. Null means no restriction. */
export interface Limit extends Required<Scope> {
  permissions: Permission[] | null;
}

export interface Identity {
  organization: { id: string; slug: string; name: string; tenant_id: string };
  principal: {
    id: string;
    kind: 'person' | 'machine';
    name: string;
    email: string | null;
    object_id: string | null;
  };
  credential: {
    /** Null for an Entra access token, which Keyturn neither issued nor can revoke. */
    id: string | null;
    kind: 'session' | 'api_token' | 'jwt' | 'entra';
    expires_at: Date;
    limit: Limit;
    /** A user's Entra ID access token, for the on-behalf-of (OBO) flow. A function, so that it is never logged. */
    assertion?: () => string;
  };
  grants: Grant[];
  namedAsOperator: boolean;
}

const covers = (grant: Grant, scope: Scope): boolean =>
  (grant.project_id === null || grant.project_id === scope.project_id) &&
  (grant.environment_id === null || grant.environment_id === scope.environment_id);

/** The authenticated sender of a request, and what they may do. */
export class Caller implements Actor {
  readonly organizationId: string;
  readonly type: 'person' | 'machine';
  readonly id: string;
  readonly name: string;
  #recheck: (() => Promise<void>) | undefined;

  constructor(
    public identity: Identity,
    readonly address: string | null,
    readonly requestId: string | null,
  ) {
    this.organizationId = identity.organization.id;
    this.type = identity.principal.kind;
    this.id = identity.principal.id;
    this.name = identity.principal.email ?? identity.principal.name;
  }

  /** The access guard calls this to provide the checks that `confirm` repeats. */
  confirmWith(recheck: () => Promise<void>): void {
    this.#recheck = recheck;
  }

  /**
   * Authenticates and authorizes the caller again, and throws if access has ended. Call it after a wait, before writing
   * or revealing. Call it outside any transaction, and never between an external change and its record.
   */
  async confirm(): Promise<void> {
    await this.#recheck?.();
  }

  can(permission: Permission, scope: Scope = {}): boolean {
    return this.#grantsOf(permission).some((grant) => covers(grant, scope));
  }

  /** Null means no end date. */
  canUntil(permission: Permission, scope: Scope, until: Date | null): boolean {
    return this.#grantsOf(permission).some(
      (grant) => covers(grant, scope) && (grant.expires_at ?? Infinity) >= (until ?? Infinity),
    );
  }

  canSomewhere(permission: Permission, projectId?: string): boolean {
    return this.#grantsOf(permission).some(
      (grant) => !projectId || (grant.project_id ?? projectId) === projectId,
    );
  }

  require(permission: Permission, scope: Scope = {}): void {
    if (!this.can(permission, scope)) throw this.lacks(permission);
  }

  get isInstallationOperator(): boolean {
    return this.identity.namedAsOperator && !this.isLimited;
  }

  /** For changes to the caller's own account, which no permission covers. */
  requireUnlimited(): void {
    if (this.isLimited)
      throw new Problem(403, 'permission_denied', "A scoped token cannot manage its owner's account.");
  }

  lacks(permission: Permission): Problem {
    return new Problem(
      403,
      'permission_denied',
      `This needs the permission ${permission}, which you do not have here.`,
      {
        fix: 'Ask an admin of your organization for a role that includes it.',
      },
    );
  }

  /**
   * A query builder condition, with its parameters, for the rows on which the caller has a permission. Without an
   * environment column, only roles on a whole project count.
   */
  rowsWith(permission: Permission, projectColumn: string, environmentColumn?: string): [string, object] {
    if (this.can(permission)) return ['true', {}];
    const grants = this.#grantsOf(permission);
    const parameters = {
      grantedProjects: grants.filter((grant) => !grant.environment_id).map((grant) => grant.project_id),
      grantedEnvironments: grants.flatMap((grant) => grant.environment_id ?? []),
    };
    const inEnvironment = environmentColumn ? `${environmentColumn} = ANY(:grantedEnvironments)` : 'false';
    return [`(${projectColumn} = ANY(:grantedProjects) OR ${inEnvironment})`, parameters];
  }

  /** Whether the credential is narrower than its owner's roles. */
  get isLimited(): boolean {
    const { permissions, project_id } = this.identity.credential.limit;
    return permissions !== null || project_id !== null;
  }

  #grantsOf(permission: Permission): Grant[] {
    return this.identity.grants.filter((grant) => grant.permissions.includes(permission));
  }
}
