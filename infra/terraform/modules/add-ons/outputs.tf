output "ingress_class" {
  value = helm_release.traefik.name
}

output "namespaces" {
  description = "Those that call Keyturn: the ingress controller, and the operator when it reads secrets from Keyturn."
  value       = [helm_release.traefik.namespace, helm_release.external_secrets.namespace]
}
