"""Signing in through an outside provider, by OpenID Connect."""
