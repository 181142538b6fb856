terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    helm    = { source = "hashicorp/helm" }
    random  = { source = "hashicorp/random" }
  }
}

resource "random_password" "owner" {
  length      = 40
  special     = false
  min_lower   = 1
  min_upper   = 1
  min_numeric = 1
}

resource "random_password" "server" {
  length      = 40
  special     = false
  min_lower   = 1
  min_upper   = 1
  min_numeric = 1
}

locals {
  # West Europe accepts no new zone-redundant servers.
  default_standby = lower(replace(var.resource_group.location, " ", "")) == "westeurope" ? "SameZone" : "ZoneRedundant"
}

resource "azurerm_postgresql_flexible_server" "this" {
  name                          = "psql-${var.name}"
  resource_group_name           = var.resource_group.name
  location                      = var.resource_group.location
  version                       = "17"
  sku_name                      = var.sku
  storage_mb                    = 32768
  auto_grow_enabled             = true
  backup_retention_days         = 35
  geo_redundant_backup_enabled  = var.highly_available
  administrator_login           = "keyturn"
  administrator_password        = random_password.owner.result
  public_network_access_enabled = false
  delegated_subnet_id           = var.network.subnet_id
  private_dns_zone_id           = var.network.dns_zone_id

  dynamic "high_availability" {
    for_each = var.highly_available ? [true] : []
    content {
      mode = coalesce(var.standby, local.default_standby)
    }
  }

  lifecycle {
    prevent_destroy = true
    # A failover swaps the zones, and the storage grows by itself.
    ignore_changes = [zone, high_availability[0].standby_availability_zone, storage_mb]
  }
}

resource "azurerm_postgresql_flexible_server_database" "keyturn" {
  name      = "keyturn"
  server_id = azurerm_postgresql_flexible_server.this.id
  charset   = "UTF8"
  collation = "en_US.utf8"

  lifecycle {
    prevent_destroy = true
  }
}
