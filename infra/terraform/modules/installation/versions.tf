terraform {
  required_version = ">= 1.11"

  required_providers {
    azurerm = { source = "hashicorp/azurerm", version = "~> 4.55" }
    azuread = { source = "hashicorp/azuread", version = "~> 3.7" }
    helm    = { source = "hashicorp/helm", version = "~> 3.1" }
    random  = { source = "hashicorp/random", version = "~> 3.7" }
    time    = { source = "hashicorp/time", version = "~> 0.13" }
    tls     = { source = "hashicorp/tls", version = "~> 4.1" }
  }
}
