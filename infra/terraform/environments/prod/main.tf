# The state holds the database's password. Give each environment a backend of its own before you apply.
terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    helm    = { source = "hashicorp/helm" }
  }
}

variable "subscription_id" {
  type = string
}

variable "prefix" {
  description = "Up to 11 letters and digits that make the names unique across Azure, such as your company's."
  type        = string
}

variable "secret_lifetime_days" {
  description = "How long new client secrets and seeded vault secrets are valid. Keep it within the tenant's policies."
  type        = number
  default     = 90
}

variable "read_policies" {
  description = "Whether the management app gets Policy.Read.All, so that dry runs can read the app management policy."
  type        = bool
  default     = false
}

provider "azurerm" {
  subscription_id = var.subscription_id

  features {
    key_vault {
      # Recovering a deleted master key would write a new one over it.
      recover_soft_deleted_secrets = false
    }
  }
}

provider "helm" {
  kubernetes = module.keyturn.cluster_connection
}

module "keyturn" {
  source = "../../modules/installation"

  name             = "${var.prefix}-prod"
  location         = "westeurope"
  highly_available = true
  address_space    = "10.41.0.0/22"
  project_vaults   = { "kv-${var.prefix}-prod-app" = "premium" }

  secret_lifetime_days = var.secret_lifetime_days
  read_policies        = var.read_policies
}

output "helm_values" {
  value = yamlencode(module.keyturn.chart_values)
}

output "next_steps" {
  value = {
    get_credentials  = module.keyturn.get_credentials
    namespace        = module.keyturn.namespace
    url              = module.keyturn.url
    ingress_hostname = module.keyturn.ingress_hostname
    add_owner        = module.keyturn.add_owner_command
  }
}

output "management_app" {
  sensitive = true
  value     = module.keyturn.management_app
}
