terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    time    = { source = "hashicorp/time" }
  }
}

data "azurerm_client_config" "deployer" {}

# Made before the cluster, so that it may already use the subnet and the address when the cluster starts.
resource "azurerm_user_assigned_identity" "control_plane" {
  name                = "id-${var.name}-aks"
  resource_group_name = var.resource_group.name
  location            = var.resource_group.location
}

resource "azurerm_role_assignment" "network" {
  # The load balancer finds the public IP address by listing its resource group.
  for_each = { subnet = var.subnet_id, public_ip = var.public_ip_resource_group_id }

  scope                = each.value
  role_definition_name = "Network Contributor"
  principal_id         = azurerm_user_assigned_identity.control_plane.principal_id
  principal_type       = "ServicePrincipal"
}

resource "azurerm_kubernetes_cluster" "this" {
  name                      = "aks-${var.name}"
  resource_group_name       = var.resource_group.name
  location                  = var.resource_group.location
  dns_prefix                = var.name
  sku_tier                  = var.highly_available ? "Standard" : "Free"
  automatic_upgrade_channel = "stable"
  oidc_issuer_enabled       = true
  workload_identity_enabled = true
  # A local account is a cluster-admin certificate, which Terraform would keep in its state.
  local_account_disabled = true

  identity {
    type         = "UserAssigned"
    identity_ids = [azurerm_user_assigned_identity.control_plane.id]
  }

  azure_active_directory_role_based_access_control {
    tenant_id          = data.azurerm_client_config.deployer.tenant_id
    azure_rbac_enabled = true
  }

  key_vault_secrets_provider {
    secret_rotation_enabled  = true
    secret_rotation_interval = "2m"
  }

  default_node_pool {
    name                        = "system"
    temporary_name_for_rotation = "interim"
    vm_size                     = var.node_size
    vnet_subnet_id              = var.subnet_id
    zones                       = var.zones
    auto_scaling_enabled        = true
    min_count                   = var.highly_available ? 3 : 2
    max_count                   = 6

    upgrade_settings {
      max_surge = "33%"
    }
  }

  network_profile {
    network_plugin      = "azure"
    network_plugin_mode = "overlay"
    network_data_plane  = "cilium"
    network_policy      = "cilium"
    pod_cidr            = var.pod_cidr
  }

  dynamic "api_server_access_profile" {
    for_each = length(var.api_allowed_ranges) > 0 ? [true] : []
    content {
      authorized_ip_ranges = var.api_allowed_ranges
    }
  }

  depends_on = [azurerm_role_assignment.network]
}

# Whoever applied first keeps the role. Without ignore_changes, each apply would hand it to whoever runs it.
resource "azurerm_role_assignment" "deployer" {
  scope                = azurerm_kubernetes_cluster.this.id
  role_definition_name = "Azure Kubernetes Service RBAC Cluster Admin"
  principal_id         = data.azurerm_client_config.deployer.object_id

  lifecycle {
    ignore_changes = [principal_id]
  }
}

resource "azurerm_role_assignment" "other_deployers" {
  for_each = setsubtract(var.deployer_object_ids, [azurerm_role_assignment.deployer.principal_id])

  scope                = azurerm_kubernetes_cluster.this.id
  role_definition_name = "Azure Kubernetes Service RBAC Cluster Admin"
  principal_id         = each.value
}

# A new role takes a few minutes to reach the cluster.
resource "time_sleep" "role_replication" {
  create_duration = "300s"
  triggers        = { assignment = azurerm_role_assignment.deployer.id }
}
