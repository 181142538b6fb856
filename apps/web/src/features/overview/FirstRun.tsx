import { Group, Progress, Text, ThemeIcon, VisuallyHidden } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Row, Rows } from '../../ui/Rows.tsx';
import { Section } from '../../ui/Section.tsx';
import { ButtonLink } from '../../ui/TextLink.tsx';
import { IntegrationForm } from '../integrations/IntegrationForm.tsx';
import { useCatalog } from '../integrations/queries.ts';
import { NewProjectForm } from '../projects/NewProjectForm.tsx';

interface Step {
  title: string;
  hint: string;
  isDone: boolean;
  /** Renders nothing until the steps that it depends on are done. */
  action: (look: { variant: string }) => ReactNode;
}

function useSteps({ project, integration_types, rotation_id }: Schemas['FirstRun']): Step[] {
  const catalog = useCatalog().data;
  const isConnected = (capabilities: Schemas['Capability'][] = []): boolean =>
    capabilities.some(({ connector }) => connector && integration_types.includes(connector));
  const connect =
    (label: string, type: Schemas['Integration']['type']): Step['action'] =>
    (look) =>
      project && (
        <DialogButton {...look} label={label} title="Add an integration" width="lg">
          {(close) => <IntegrationForm project={project} suggestedType={type} onDone={close} />}
        </DialogButton>
      );

  return [
    {
      title: 'Create a project',
      hint: 'A project holds the secrets, integrations and rotations of one system.',
      isDone: project !== null,
      action: (look) => (
        <DialogButton {...look} label="New project">
          {(close) => <NewProjectForm onCancel={close} onCreated={close} />}
        </DialogButton>
      ),
    },
    {
      title: 'Connect what issues the credential',
      hint: 'Microsoft Entra ID, Azure SQL or PostgreSQL. With Entra ID, Keyturn also finds client secrets that are about to expire.',
      isDone: rotation_id !== null || isConnected(catalog?.sources),
      action: connect('Connect a source', 'entra'),
    },
    {
      title: 'Connect where it is used',
      hint: 'Key Vault, Azure DevOps, Kubernetes or a webhook. Skip this if your services read from Keyturn.',
      isDone: rotation_id !== null || isConnected(catalog?.targets),
      action: connect('Connect a target', 'key_vault'),
    },
    {
      title: 'Set up a rotation',
      hint: 'Choose the credential, its targets and a schedule.',
      isDone: rotation_id !== null,
      action: (look) =>
        project && (
          <ButtonLink {...look} to="/projects/$project/rotations/new" params={{ project }}>
            New rotation
          </ButtonLink>
        ),
    },
    {
      title: 'Run it',
      hint: 'A dry run changes nothing. In a real run, the old credential works until every target has the new one.',
      isDone: false,
      action: (look) =>
        rotation_id && (
          <ButtonLink {...look} to="/rotations/$id" params={{ id: rotation_id }}>
            Open the rotation
          </ButtonLink>
        ),
    },
  ];
}

/** The onboarding checklist for the first rotation. A step is done when its resource exists. */
export function FirstRun(progress: Schemas['FirstRun']): ReactNode {
  const steps = useSteps(progress);
  const next = steps.find(({ isDone }) => !isDone);
  const done = steps.filter(({ isDone }) => isDone).length;
  return (
    <Section
      title="Your first rotation"
      action={
        <Group gap="sm">
          <Text size="sm" c="dimmed">
            {done} of {steps.length} done
          </Text>
          <Progress aria-label="Progress" value={(100 * done) / steps.length} w={120} size="sm" />
        </Group>
      }
    >
      <Rows>
        {steps.map((step, index) => (
          <Row
            key={step.title}
            mark={
              <ThemeIcon
                radius="xl"
                variant="light"
                color={step.isDone ? 'green' : step === next ? 'indigo' : 'gray'}
                fw={600}
                mt={6}
              >
                {step.isDone ? <IconCheck size={16} /> : index + 1}
              </ThemeIcon>
            }
            title={
              <>
                {step.title}
                {step.isDone && <VisuallyHidden>: done</VisuallyHidden>}
              </>
            }
            action={!step.isDone && step.action({ variant: step === next ? 'filled' : 'default' })}
          >
            {step.hint}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
