import { doctorReport, managedIdentityReport, type Returned } from '@keyturn/contracts';
import { Controller, Get, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { Doctor } from './doctor.service.ts';

const access = 'doctor:run';

@Controller('admin/azure')
export class DoctorController {
  constructor(private readonly doctor: Doctor) {}

  @Post('doctor')
  @Endpoint({
    summary: 'Check the sign-in app, the managed identity, mail, and each integration and lease engine',
    access,
    returns: doctorReport,
  })
  examine(@CurrentCaller() caller: Caller): Promise<Returned<typeof doctorReport>> {
    return this.doctor.examine(caller);
  }

  @Get('doctor')
  @Endpoint({ summary: "Show the doctor's last report", access, returns: doctorReport })
  lastReport(@CurrentCaller() caller: Caller): Promise<Returned<typeof doctorReport>> {
    return this.doctor.lastReport(caller);
  }

  @Post('mi-permissions-check')
  @Endpoint({
    summary: 'Test the managed identity against each integration and lease engine',
    access,
    returns: managedIdentityReport,
  })
  managedIdentity(@CurrentCaller() caller: Caller): Promise<Returned<typeof managedIdentityReport>> {
    return this.doctor.examineManagedIdentity(caller);
  }
}
