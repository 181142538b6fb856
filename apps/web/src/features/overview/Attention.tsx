import { Button, Card, Text, ThemeIcon } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconX } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Row, Rows } from '../../ui/Rows.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { ButtonLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import type { AlertItem, Alerts } from './alerts.ts';

const FEW = 5;

function AlertRow({ color, title, message, since, link, action }: AlertItem): ReactNode {
  return (
    <Row
      mark={
        <ThemeIcon variant="light" color={color} mt={2}>
          {color === 'red' ? <IconX size={16} /> : <IconAlertTriangle size={16} />}
        </ThemeIcon>
      }
      title={
        <>
          {title}{' '}
          <Text span size="xs" c="dimmed" ml={4}>
            {since && <Time value={since} />}
          </Text>
        </>
      }
      action={
        <ButtonLink {...SMALL} {...link}>
          {action}
        </ButtonLink>
      }
    >
      {message}
    </Row>
  );
}

export function Attention({ alerts }: { alerts: Alerts }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const hidden = showsAll ? 0 : (alerts.data?.length ?? 0) - FEW;
  return (
    <Section title="Needs attention">
      <Loaded query={alerts}>
        {(all) =>
          all.length > 0 ? (
            <Rows>
              {all.slice(0, showsAll ? undefined : FEW).map((item) => (
                <AlertRow key={item.id} {...item} />
              ))}
            </Rows>
          ) : (
            <Card>
              <EmptyState icon={IconCheck} color="green" title="No failures, drift or stuck clean-ups" />
            </Card>
          )
        }
      </Loaded>
      {hidden > 0 && (
        <Button variant="default" mx="auto" onClick={() => setShowsAll(true)}>
          Show {hidden} more
        </Button>
      )}
    </Section>
  );
}
