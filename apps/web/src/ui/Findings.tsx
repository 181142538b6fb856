import type { Code } from '@keyturn/contracts/codes';
import { Alert, Button, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { asProblem, type Schemas } from '../api/client.ts';
import { signInLink } from '../features/sign-in/sign-in-link.ts';
import { Copyable } from './Copyable.tsx';

type Finding = Schemas['Finding'];

/** A fix is text, a command, or text followed by a colon and a command. */
function Fix({ fix }: { fix: string }): ReactNode {
  const start = fix.search(/(?<=^|: )(az|kubectl|keyturn|openssl) /);
  const [words, command] = start < 0 ? [fix] : [fix.slice(0, start), fix.slice(start)];
  return (
    <>
      {words && <Text size="sm">{words}</Text>}
      {command && <Copyable value={command} what="command" />}
    </>
  );
}

export function FindingAlert({
  finding,
  color = 'yellow',
  children,
}: {
  finding: Finding;
  color?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <Alert color={color} icon={<IconAlertTriangle size={18} />} styles={{ body: { minWidth: 0 } }}>
      <Stack gap={6} style={{ overflowWrap: 'anywhere' }}>
        <Text size="sm" fw={550}>
          {finding.message}
        </Text>
        {finding.fix && <Fix fix={finding.fix} />}
        {children}
      </Stack>
    </Alert>
  );
}

export function Findings({ findings }: { findings: Finding[] }): ReactNode {
  return findings.map((finding) => <FindingAlert key={finding.code + finding.message} finding={finding} />);
}

const SIGN_IN_LABELS: Record<string, string> = {
  consent_missing: 'Sign in and consent',
  mfa_required: 'Sign in with MFA',
} satisfies Partial<Record<Code, string>>;

export function ProblemAlert({ error, children }: { error: unknown; children?: ReactNode }): ReactNode {
  if (!error) return null;
  const { code, detail, fix, sign_in_url } = asProblem(error);
  return (
    <FindingAlert color="red" finding={{ code, message: detail, fix }}>
      {sign_in_url && (
        <Button component="a" href={signInLink(sign_in_url)} size="xs" mr="auto">
          {SIGN_IN_LABELS[code] ?? 'Sign in again'}
        </Button>
      )}
      {children}
    </FindingAlert>
  );
}
