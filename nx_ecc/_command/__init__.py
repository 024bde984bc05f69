"""The ``nx-ecc`` command. Each subcommand has a module, with its flags and its action."""
