import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { DryRunReport } from './DryRunReport.tsx';

type Props = { rotation: Schemas['RotationConfig'] };

const isUnderWay = ({ last_run }: Props['rotation']): boolean =>
  last_run?.status === 'pending' || last_run?.status === 'running';

export function RunButtons({ rotation }: Props): ReactNode {
  const { id } = rotation;
  const trigger = api.useMutation('post', '/api/v1/rotation/configs/{id}/trigger');
  return (
    <>
      <DialogButton label="Dry run" variant="default" width="lg">
        {() => <DryRunReport id={id} />}
      </DialogButton>
      <Button
        loading={trigger.isPending}
        disabled={isUnderWay(rotation)}
        onClick={() => trigger.mutate({ params: { path: { id } }, body: {} })}
      >
        Rotate now
      </Button>
    </>
  );
}

export function PauseButton({ rotation: { id, paused } }: Props): ReactNode {
  const pause = api.useMutation(
    'post',
    paused ? '/api/v1/rotation/configs/{id}/resume' : '/api/v1/rotation/configs/{id}/pause',
  );
  return (
    <Button {...SMALL} loading={pause.isPending} onClick={() => pause.mutate({ params: { path: { id } } })}>
      {paused ? 'Resume' : 'Pause'}
    </Button>
  );
}

export function RecoveryButtons({ rotation }: Props): ReactNode {
  const { id, name, can_roll_back } = rotation;
  const request = { params: { path: { id } } };
  return (
    <>
      {can_roll_back && !isUnderWay(rotation) && (
        <ConfirmButton
          label="Roll back"

          title={`Roll ${name} back?`}
          action={() => unwrap(client.POST('/api/v1/rotation/configs/{id}/rollback', request))}
        >
          The previous credential is verified, published and delivered again. The current credential is
          removed after the overlap.
        </ConfirmButton>
      )}
      <ConfirmButton
        label="Emergency rotation"

        title={`Rotate ${name} with no overlap?`}
        action={() =>
          unwrap(
            client.POST('/api/v1/rotation/configs/{id}/trigger', { ...request, body: { emergency: true } }),
          )
        }
      >
        Every older credential of this rotation is removed as soon as the targets have the new one. Consumers
        that still use an old credential lose access, and you cannot roll back.
      </ConfirmButton>
    </>
  );
}
