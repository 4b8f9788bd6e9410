"""The checker of coatom's certificates. It imports nothing from outside this folder but the standard library.

    python -m verify INSTANCE.hgr CERTIFICATE

Begin reading at checker.py. A function that checks a rule of docs/certificate-format.md has that rule's name. fast/ is
optional, and uses Numba and a Rust checker where they are installed. guides/ only gives advice, and is not trusted.
"""
