import { Code, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { Copyable } from '../../ui/Copyable.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import type { AuditSearch } from './search.ts';

export function EventDetails({
  event,
  onLeave,
}: {
  event: Schemas['AuditEvent'];
  onLeave: () => void;
}): ReactNode {
  const { occurred_at, action, outcome, actor, target, address, request_id, details } = event;
  const alike = (text: string, search: AuditSearch): ReactNode => (
    <TextLink to="/audit" search={search} onClick={onLeave}>
      {text}
    </TextLink>
  );
  const facts = {
    When: new Date(occurred_at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' }),
    Action: <Code>{action}</Code>,
    Outcome: <StatusBadge status={outcome} />,
    Who: (
      <>
        {alike(actor.name, { actor: actor.name })} ({actor.type})
      </>
    ),
    Target: (
      <>
        {alike(target.name, { target: target.name })} ({target.type})
      </>
    ),
    Address: address,
    Request: request_id && alike(request_id, { request_id }),
  };
  return (
    <Stack>
      <Facts facts={facts} />
      {Object.keys(details).length > 0 && (
        <Copyable value={JSON.stringify(details, null, 2)} what="details" />
      )}
    </Stack>
  );
}
