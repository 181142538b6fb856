apiVersion: v2
name: keyturn-database-user
description: Creates the PostgreSQL user that Keyturn's server logs in as
version: 0.1.0
