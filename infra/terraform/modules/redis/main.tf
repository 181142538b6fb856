terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
  }
}

# Nothing lives only in Redis, so the smallest size, with no persistence, is enough.
resource "azurerm_managed_redis" "this" {
  name                      = "redis-${var.name}"
  resource_group_name       = var.resource_group.name
  location                  = var.resource_group.location
  sku_name                  = "Balanced_B0"
  high_availability_enabled = var.highly_available
  public_network_access     = "Disabled"

  default_database {
    access_keys_authentication_enabled = true
    client_protocol                    = "Encrypted"
    # One address for all keys, which is what Keyturn's client expects.
    clustering_policy = "EnterpriseCluster"
  }
}

resource "azurerm_private_endpoint" "this" {
  name                = "pe-redis-${var.name}"
  resource_group_name = var.resource_group.name
  location            = var.resource_group.location
  subnet_id           = var.network.subnet_id

  private_service_connection {
    name                           = "redis"
    private_connection_resource_id = azurerm_managed_redis.this.id
    subresource_names              = ["redisEnterprise"]
    is_manual_connection           = false
  }

  private_dns_zone_group {
    name                 = "redis"
    private_dns_zone_ids = [var.network.dns_zone_id]
  }
}
