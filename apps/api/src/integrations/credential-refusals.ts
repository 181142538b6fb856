import { Problem } from '../platform/index.ts';
import type { OwnIdentity } from './own-identities.service.ts';

const APPROVE = 'must edit the rotation and approve its targets.';

export const leased = (what: string): Problem =>
  Problem.conflict(
    'identity_protected',
    `This is ${what}, so it can be changed only through its lease.`,
    'Request your own lease, or choose another application or account.',
  );

export const ownAccount = ({ what }: OwnIdentity): Problem =>
  Problem.conflict('own_account', `This account is ${what}.`, 'Create a separate account for the consumers.');

export const maybeOwnAccount = ({ what }: OwnIdentity): Problem =>
  Problem.conflict(
    'own_account',
    `An account with this name is ${what}, and Keyturn could not confirm that the two are on different servers.`,
    'Use an account with another name, or fix the connection that logs in with this name.',
  );

export const notChangeable = ({ what }: OwnIdentity): Problem =>
  Problem.conflict(
    'identity_protected',
    `This is ${what}, so it cannot be changed manually in Keyturn.`,
    'Create a rotation for its credential, or change it in the Azure portal.',
  );

export const notObtainable = ({ what, needs }: OwnIdentity): Problem =>
  Problem.conflict(
    'identity_protected',
    needs
      ? `This is ${what}. Access to its credentials needs ${needs.permission}${needs.project_id ? " on that integration's project" : ''}.`
      : `This is ${what}, which Keyturn does not rotate.`,
    needs && 'Ask an admin of your organization.',
  );

export const notApproved = (own: OwnIdentity): Problem =>
  own.needs
    ? Problem.conflict(
        'identity_protected',
        `This is ${own.what}, and the user or machine identity that approved the rotation does not have ${own.needs.permission} for it.`,
        `Someone who has that permission ${APPROVE}`,
      )
    : notObtainable(own);

export const rotatedByOthers = ({ what, needs }: OwnIdentity, rotation: string): Problem =>
  Problem.conflict(
    'identity_rotated',
    `This cannot be ${what}, because its credentials are managed by ${rotation}.`,
    needs
      ? `Use another application. Or someone who has ${needs.permission} for it ${APPROVE}`
      : 'Use another account, or delete the rotation first.',
  );
