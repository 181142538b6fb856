import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { DryRunReport } from './DryRunReport.tsx';

export function RotationActions({ rotation }: { rotation: Schemas['RotationConfig'] }): ReactNode {
  const { id, name, paused, schedule, can_roll_back, last_run } = rotation;
  const request = { params: { path: { id } } };
  const trigger = api.useMutation('post', '/api/v1/rotation/configs/{id}/trigger');
  const pause = api.useMutation(
    'post',
    paused ? '/api/v1/rotation/configs/{id}/resume' : '/api/v1/rotation/configs/{id}/pause',
  );
  const isUnderWay = last_run?.status === 'pending' || last_run?.status === 'running';

  return (
    <>
      {can_roll_back && !isUnderWay && (
        <ConfirmButton
          label="Roll back"
          size="sm"
          title={`Roll ${name} back?`}
          action={() => unwrap(client.POST('/api/v1/rotation/configs/{id}/rollback', request))}
        >
          The previous credential is tried, published and delivered again. The current one is removed after an
          overlap.
        </ConfirmButton>
      )}
      <ConfirmButton
        label="Emergency rotation"
        size="sm"
        title={`Rotate ${name} with no overlap?`}
        action={() =>
          unwrap(
            client.POST('/api/v1/rotation/configs/{id}/trigger', { ...request, body: { emergency: true } }),
          )
        }
      >
        Every older credential of this rotation is removed as soon as the targets hold the new one. Consumers
        that have not picked it up by then are locked out, and there is no rolling back.
      </ConfirmButton>
      {schedule && (
        <Button variant="default" loading={pause.isPending} onClick={() => pause.mutate(request)}>
          {paused ? 'Resume' : 'Pause'}
        </Button>
      )}
      <DialogButton label="Dry run" variant="default" width="lg">
        {() => <DryRunReport id={id} />}
      </DialogButton>
      <Button
        loading={trigger.isPending}
        disabled={isUnderWay}
        onClick={() => trigger.mutate({ ...request, body: {} })}
      >
        Rotate now
      </Button>
    </>
  );
}
