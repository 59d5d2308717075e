"""One module a family of series. Each registers its series with `derive.registry.register`."""
