import type { ServerOptions } from '../commands/options.ts';
import { EXIT_CODES, Failure } from '../failure.ts';
import { unwrap } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { print, printable, printJson, printTable, withFix } from '../terminal/output.ts';

export async function doctor(options: ServerOptions): Promise<void> {
  const api = await connect(options);
  const readiness = await api.GET('/api/v1/health');
  // This route's 503 has the health report as its body, not a problem.
  if ('components' in Object(readiness.error))
    throw new Failure(
      'unavailable',
      'The server is running, but cannot reach its database.',
      "Check that PostgreSQL is running, and check DATABASE_URL. The server's log has the cause.",
    );
  const health = await unwrap(Promise.resolve(readiness));
  const report = await unwrap(api.POST('/api/v1/admin/azure/doctor'));
  if (report.checks.some(({ status }) => status === 'failed')) process.exitCode = EXIT_CODES.failed;
  if (options.output === 'json') return printJson({ health, ...report });

  printTable([{ name: `Server ${health.version}`, status: health.status }, ...report.checks], {
    check: (check) => check.name,
    status: (check) => check.status,
  });
  for (const { name, findings, warnings } of report.checks) {
    for (const finding of [...findings, ...warnings])
      print(printable(`\n${name} (${finding.code}): ${withFix(finding)}`, '\n'));
  }
}
