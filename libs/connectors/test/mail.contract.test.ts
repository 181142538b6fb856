import { expect, test } from 'vitest';
import { useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import { Mailer } from '../src/mail/mailer.ts';

const mail = useService('MAIL', ({ apps }) => ({
  ...identityOf(apps.mail),
  sender: 'keyturn@contoso.example',
}));

function mailerOf(sender) {
  const { tenant_id: tenantId, client_id: clientId, client_secret: secret } = mail.settings;
  return new Mailer(mail.cloud, { sender, tenantId, clientId, auth: { method: 'client_secret', secret } });
}

test('a mailbox passes its check, and takes a message', async () => {
  const { sender } = mail.settings;
  expect(await mailerOf(sender).check()).toEqual([]);
  await expect(
    mailerOf(sender).send({ to: [sender], subject: 'Keyturn contract', html: '<p>Hello</p>' }),
  ).resolves.toBeUndefined();
});

test('a mailbox that does not exist fails its check', async () => {
  expect(await mailerOf(`no-such-${mail.settings.sender}`).check()).toMatchObject([
    { code: 'mail_sender_unknown' },
  ]);
});
