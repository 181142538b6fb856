-- Gives Keyturn's server a user of its own that owns one database and cannot manage roles. Safe to repeat.
-- Run it with psql 15 or later as the admin, with SERVER_USER, SERVER_PASSWORD and SERVER_DATABASE in the environment.
\set ON_ERROR_STOP on
\getenv server_user SERVER_USER
\getenv password SERVER_PASSWORD
\getenv database SERVER_DATABASE

SELECT format('CREATE ROLE %I NOLOGIN', name) FROM unnest(ARRAY['keyturn_app', :'server_user']) name
WHERE NOT EXISTS (SELECT FROM pg_roles WHERE rolname = name) \gexec
ALTER ROLE :"server_user" LOGIN PASSWORD :'password';
GRANT keyturn_app TO :"server_user";
GRANT :"server_user" TO CURRENT_USER;

SELECT format('CREATE DATABASE %I', :'database')
WHERE NOT EXISTS (SELECT FROM pg_database WHERE datname = :'database') \gexec
\connect :"database"

-- On Azure, the public schema does not belong to the database's owner.
SELECT format('GRANT ALL ON SCHEMA public TO %I WITH GRANT OPTION', :'server_user')
WHERE NOT has_schema_privilege(:'server_user', 'public', 'CREATE WITH GRANT OPTION') \gexec
GRANT ALL ON DATABASE :"database" TO :"server_user";

-- For an installation that has been running as the admin. REASSIGN OWNED would hand over its other databases too.
SELECT format('ALTER SCHEMA %I OWNER TO %I', nspname, :'server_user') FROM pg_namespace
WHERE nspowner = quote_ident(current_user)::regrole AND nspname <> 'public'
UNION ALL
SELECT format('ALTER TABLE %s OWNER TO %I', oid::regclass, :'server_user') FROM pg_class
WHERE relowner = quote_ident(current_user)::regrole AND relkind IN ('r', 'p', 'v')
UNION ALL
SELECT format('ALTER TYPE %s OWNER TO %I', oid::regtype, :'server_user') FROM pg_type
WHERE typowner = quote_ident(current_user)::regrole AND typtype IN ('e', 'd')
UNION ALL
SELECT format('ALTER ROUTINE %s OWNER TO %I', oid::regprocedure, :'server_user') FROM pg_proc
WHERE proowner = quote_ident(current_user)::regrole \gexec
