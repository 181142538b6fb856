locals {
  server_user = "keyturn_server"
}

# The database has a private address, so a Job in the cluster creates the server's user. The admin's password stays in
# that Job's namespace, which Keyturn cannot read.
resource "helm_release" "server_user" {
  name             = "keyturn-database-user"
  namespace        = "keyturn-setup"
  create_namespace = true
  chart            = "${path.module}/server-user"

  values = [yamlencode({
    image     = var.client_image
    databases = compact([azurerm_postgresql_flexible_server_database.keyturn.name, var.restore_database])
    env = {
      PGHOST          = azurerm_postgresql_flexible_server.this.fqdn
      PGUSER          = azurerm_postgresql_flexible_server.this.administrator_login
      PGPASSWORD      = random_password.owner.result
      PGSSLMODE       = "verify-full"
      PGSSLROOTCERT   = "system"
      SERVER_USER     = local.server_user
      SERVER_PASSWORD = random_password.server.result
    }
  })]
}
