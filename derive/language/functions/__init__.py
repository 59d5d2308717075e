"""The functions of the language. Each module registers its own with `derive.language.library.function`."""
