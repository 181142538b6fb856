terraform {
  required_providers {
    helm = { source = "hashicorp/helm" }
  }
}

resource "helm_release" "external_secrets" {
  name             = "external-secrets"
  namespace        = "external-secrets"
  create_namespace = true
  repository       = "https://charts.external-secrets.io"
  chart            = "external-secrets"
  version          = var.external_secrets_version
}

resource "helm_release" "traefik" {
  name             = "traefik"
  namespace        = "traefik"
  create_namespace = true
  repository       = "https://traefik.github.io/charts"
  chart            = "traefik"
  version          = var.traefik_version
  timeout          = 900

  values = [yamlencode({
    deployment          = { replicas = 2 }
    podDisruptionBudget = { enabled = true, maxUnavailable = 1 }
    topologySpreadConstraints = [for key in ["topology.kubernetes.io/zone", "kubernetes.io/hostname"] : {
      topologyKey       = key
      maxSkew           = 1
      whenUnsatisfiable = "ScheduleAnyway"
      labelSelector     = { matchLabels = { "app.kubernetes.io/name" = "traefik" } }
    }]
    additionalArguments = [
      "--entryPoints.web.http.redirections.entryPoint.to=:443",
      "--entryPoints.web.http.redirections.entryPoint.scheme=https",
    ]
    service = {
      annotations = {
        "service.beta.kubernetes.io/azure-pip-name"                     = var.public_ip_name
        "service.beta.kubernetes.io/azure-load-balancer-resource-group" = var.resource_group_name
      }
      spec = {
        # Keeps the caller's address, for the audit log and the rate limits.
        externalTrafficPolicy    = "Local"
        loadBalancerSourceRanges = var.allowed_ranges
      }
    }
  })]
}
