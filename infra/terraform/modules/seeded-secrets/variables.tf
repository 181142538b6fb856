variable "vault_id" {
  type = string
}

variable "prefix" {
  type = string
}

variable "hostname" {
  type = string
}

variable "database_url" {
  type      = string
  sensitive = true
}

variable "redis_url" {
  type      = string
  sensitive = true
}

variable "tenant_id" {
  type = string
}

variable "sign_in" {
  type      = object({ client_id = string, client_secret = string, redirect_uri = string })
  sensitive = true
}

variable "mail_auth_method" {
  type = string
}

variable "mail_client_secret" {
  type      = string
  sensitive = true
}

variable "lifetime_days" {
  type = number
}

variable "sign_in_auth_method" {
  type = string
}
