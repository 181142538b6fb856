locals {
  redirect_uri = "https://${var.hostname}/api/v1/auth/sso/entra/callback"
  api_scope_id = uuidv5("url", "keyturn:scope:access_as_user")
  admin_ids    = length(var.admin_object_ids) > 0 ? var.admin_object_ids : toset([terraform_data.first_deployer.input])

  app_roles = {
    "admin"                 = "Everything in the organization"
    "operator"              = "Runs projects, integrations and rotations"
    "developer"             = "Reads and writes secrets"
    "viewer"                = "Sees what exists, never a value"
    "auditor"               = "Reads the audit log and who has access"
    "installation-operator" = "Admits and suspends organizations"
  }
}

resource "azuread_application" "sign_in" {
  display_name                   = "${var.name}-sign-in"
  owners                         = [terraform_data.first_deployer.input]
  sign_in_audience               = var.multi_tenant ? "AzureADMultipleOrgs" : "AzureADMyOrg"
  group_membership_claims        = ["SecurityGroup"]
  fallback_public_client_enabled = var.cli_sign_in

  web {
    redirect_uris = [local.redirect_uri]
  }

  public_client {
    redirect_uris = var.cli_sign_in ? ["http://localhost"] : []
  }

  api {
    requested_access_token_version = 2

    oauth2_permission_scope {
      id                         = local.api_scope_id
      value                      = "access_as_user"
      type                       = "Admin"
      admin_consent_display_name = "Use Keyturn"
      admin_consent_description  = "Calls Keyturn's API as the signed-in person."
    }
  }

  # No emit_as_roles: it would put the groups where the app roles belong.
  optional_claims {
    dynamic "id_token" {
      for_each = ["email", "groups"]
      content {
        name = id_token.value
      }
    }
    dynamic "access_token" {
      for_each = ["email", "groups", "idtyp"]
      content {
        name = access_token.value
      }
    }
  }

  dynamic "app_role" {
    for_each = local.app_roles
    content {
      id                   = uuidv5("url", "keyturn:role:${app_role.key}")
      value                = app_role.key
      display_name         = app_role.key
      description          = app_role.value
      allowed_member_types = ["User", "Application"]
    }
  }

  dynamic "required_resource_access" {
    for_each = local.delegated_permissions
    content {
      resource_app_id = local.api_app_ids[required_resource_access.key]

      dynamic "resource_access" {
        for_each = required_resource_access.value
        content {
          id   = data.azuread_service_principal.api[required_resource_access.key].oauth2_permission_scope_ids[resource_access.value]
          type = "Scope"
        }
      }
      dynamic "resource_access" {
        for_each = required_resource_access.key == "graph" && var.app_discovery_fallback ? [true] : []
        content {
          id   = local.application_permissions["Application.Read.All"]
          type = "Role"
        }
      }
    }
  }

  lifecycle {
    ignore_changes = [identifier_uris]
  }
}

resource "azuread_application_identifier_uri" "sign_in" {
  application_id = azuread_application.sign_in.id
  identifier_uri = "api://${azuread_application.sign_in.client_id}"
}

resource "azuread_service_principal" "sign_in" {
  client_id = azuread_application.sign_in.client_id
  owners    = [terraform_data.first_deployer.input]
}

resource "azuread_service_principal_delegated_permission_grant" "sign_in" {
  for_each = local.delegated_permissions

  service_principal_object_id          = azuread_service_principal.sign_in.object_id
  resource_service_principal_object_id = data.azuread_service_principal.api[each.key].object_id
  claim_values                         = each.value
}

# The keyturn command is this app calling its own API. The other id is the Azure CLI's.
resource "azuread_application_pre_authorized" "api" {
  for_each = { keyturn = azuread_application.sign_in.client_id, azure_cli = "04b07795-8ddb-461a-bbee-02f9e1bf7b46" }

  application_id       = azuread_application.sign_in.id
  authorized_client_id = each.value
  permission_ids       = [local.api_scope_id]
}

resource "azuread_app_role_assignment" "app_discovery" {
  count = var.app_discovery_fallback ? 1 : 0

  principal_object_id = azuread_service_principal.sign_in.object_id
  resource_object_id  = data.azuread_service_principal.api["graph"].object_id
  app_role_id         = local.application_permissions["Application.Read.All"]
}

resource "azuread_app_role_assignment" "first_admins" {
  for_each = { for pair in setproduct(local.admin_ids, ["admin", "installation-operator"]) : join(" ", pair) => pair }

  principal_object_id = each.value[0]
  resource_object_id  = azuread_service_principal.sign_in.object_id
  app_role_id         = azuread_application.sign_in.app_role_ids[each.value[1]]
}

# An earlier release always created this secret. Pods may still be using it, so it is forgotten and not deleted.
removed {
  from = azuread_application_password.sign_in

  lifecycle {
    destroy = false
  }
}

resource "azuread_application_password" "sign_in_secret" {
  count = var.sign_in_auth_method == "client_secret" ? 1 : 0

  application_id = azuread_application.sign_in.id
  display_name   = "terraform"
  end_date       = local.secret_end_date

  lifecycle {
    ignore_changes = [end_date]
  }
}

# With this, the server signs in by workload identity, which never expires.
resource "azuread_application_federated_identity_credential" "sign_in" {
  application_id = azuread_application.sign_in.id
  display_name   = "server"
  issuer         = var.oidc_issuer_url
  subject        = "system:serviceaccount:${var.namespace}:${local.service_accounts.server}"
  audiences      = ["api://AzureADTokenExchange"]
}
