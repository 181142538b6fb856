terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
  }
}

resource "azurerm_container_registry" "this" {
  name                = "cr${replace(var.name, "-", "")}"
  resource_group_name = var.resource_group.name
  location            = var.resource_group.location
  sku                 = "Standard"
  admin_enabled       = false
}

resource "azurerm_role_assignment" "pull" {
  scope                = azurerm_container_registry.this.id
  role_definition_name = "AcrPull"
  principal_id         = var.kubelet_principal_id
  principal_type       = "ServicePrincipal"
}

# The registry builds the image from this checkout, so nobody needs Docker.
resource "terraform_data" "image" {
  count            = var.build_image ? 1 : 0
  triggers_replace = [azurerm_container_registry.this.id, var.image_tag]

  provisioner "local-exec" {
    working_dir = "${path.module}/../../../.."
    command     = "az acr build --subscription ${split("/", azurerm_container_registry.this.id)[2]} --registry ${azurerm_container_registry.this.name} --image keyturn:${var.image_tag} ."
  }
}
