"""Depots, people, tokens, access and the audit trail. The models keep the app label ``brakeweb``."""
