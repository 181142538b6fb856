// How a consumer signs in to each outside system, with none of Keyturn's code. Each gives whether it got in.
import { createPrivateKey, randomUUID, X509Certificate } from 'node:crypto';
import { SignJWT } from 'jose';
import { MongoClient } from 'mongodb';
import mssql from 'mssql';
import { querySql } from '../testing/sql.ts';

/** What consumers call themselves, so that they are spared the faults that are meant for Keyturn. */
export const CONSUMER = 'chaos consumer';

async function certificateProof(pem, clientId, audience) {
  const x5t = Buffer.from(new X509Certificate(pem).fingerprint.replaceAll(':', ''), 'hex').toString(
    'base64url',
  );
  const jwt = new SignJWT({ iss: clientId, sub: clientId, aud: audience, jti: randomUUID() });
  return {
    client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
    client_assertion: await jwt
      .setProtectedHeader({ alg: 'RS256', x5t })
      .setExpirationTime('5m')
      .sign(createPrivateKey(pem)),
  };
}

/** `credential` is a client secret, or a certificate with its key as PEM. */
export async function logInToEntra({ urls }, { tenantId, appId }, credential) {
  const url = `${urls.authority}/${tenantId}/oauth2/v2.0/token`;
  const proof = credential.startsWith('-----')
    ? await certificateProof(credential, appId, url)
    : { client_secret: credential };
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: appId,
    scope: `${urls.graph}/.default`,
    ...proof,
  });
  // A connection of its own, since one that sat idle may be closed under it.
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers: { 'user-agent': CONSUMER, connection: 'close' },
  });
  await response.arrayBuffer();
  return response.ok;
}

export async function logInToSql(connectionString) {
  const config = mssql.ConnectionPool.parseConnectionString(connectionString);
  const pool = new mssql.ConnectionPool({
    ...config,
    options: { ...config.options, appName: CONSUMER, connectTimeout: 120_000 },
  });
  try {
    await pool.connect();
    return true;
  } catch (error) {
    if (error.code === 'ELOGIN') return false;
    throw error;
  } finally {
    await pool.close();
  }
}

/** Straight to the server's `port`, past the proxy that the address names. */
export function logInToPostgres(url, port) {
  const direct = Object.assign(new URL(url), { port }).href;
  return querySql(direct, 'SELECT 1').then(
    () => true,
    (error) => (error.code === '28P01' ? false : Promise.reject(error)),
  );
}

export async function logInToMongo(uri) {
  const client = new MongoClient(uri, { appName: CONSUMER, serverSelectionTimeoutMS: 120_000 });
  try {
    await client.db().command({ connectionStatus: 1 });
    return true;
  } catch (error) {
    if (error.codeName === 'AuthenticationFailed') return false;
    throw error;
  } finally {
    await client.close();
  }
}
