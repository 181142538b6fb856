variable "name" {
  description = "Goes into every resource's name, some of which must be unique across Azure."
  type        = string

  validation {
    condition     = can(regex("^[a-z][a-z0-9-]{1,14}[a-z0-9]$", var.name))
    error_message = "Use 3 to 16 lower-case letters, digits and inner hyphens."
  }
}

variable "location" {
  type = string
}

variable "hostname" {
  description = "A name of yours, with a CNAME to the output ingress_hostname. Without it, that name is used."
  type        = string
  default     = null
}

variable "organization" {
  description = "The slug of the first organization."
  type        = string
  default     = "default"
}

variable "namespace" {
  type    = string
  default = "keyturn"
}

variable "secret_prefix" {
  type    = string
  default = "keyturn"
}

variable "highly_available" {
  description = "Three nodes, a standby database in another zone, geo-redundant backups and a replicated Redis."
  type        = bool
}

variable "zones" {
  description = "Empty in a region without availability zones."
  type        = list(string)
  default     = ["1", "2", "3"]
}

variable "address_space" {
  type = string
}

variable "node_size" {
  type    = string
  default = "Standard_D2ds_v5"
}

variable "database_sku" {
  type    = string
  default = "GP_Standard_D2ds_v5"
}

variable "allowed_ranges" {
  description = "The addresses that may reach Keyturn. Any, if empty."
  type        = list(string)
  default     = []
}

variable "cluster_api_allowed_ranges" {
  description = "The addresses that may reach the cluster's API, the deployer's among them. Any, if empty."
  type        = list(string)
  default     = []
}

variable "project_vaults" {
  description = "Vaults to create for projects, as name = sku. A name must be unique across Azure."
  type        = map(string)
  default     = {}
}

variable "build_image" {
  description = "Whether to build the image in the registry, which needs the Azure CLI."
  type        = bool
  default     = true
}

variable "image_tag" {
  description = "A new one builds the image again."
  type        = string
  default     = "0.1.0"
}

variable "admin_object_ids" {
  description = "The first admins and operators. The deployer, if empty."
  type        = set(string)
  default     = []
}

variable "multi_tenant" {
  type    = bool
  default = false
}

variable "manage_all_applications" {
  description = "Whether the management app may change every app registration, or only those that it owns."
  type        = bool
  default     = false
}

variable "mail" {
  description = "The mailbox to send from, and whether as managed_identity or by client_secret. No mail, if unset."
  type        = object({ sender = string, auth_method = string })
  default     = { sender = "", auth_method = "managed_identity" }
}

variable "read_policies" {
  description = "Whether the management app gets Policy.Read.All, so that dry runs can read the app management policy."
  type        = bool
  default     = false
}

variable "secret_lifetime_days" {
  description = "How long new client secrets and seeded vault secrets are valid. Keep it within the tenant's policies."
  type        = number
  default     = 90
}

variable "cloud" {
  description = "The Azure cloud: global, us_government or china. The providers must be set to the same one."
  type        = string
  default     = "global"

  validation {
    condition     = contains(["global", "us_government", "china"], var.cloud)
    error_message = "Use global, us_government or china."
  }
}
