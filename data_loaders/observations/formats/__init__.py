"""One module per format. Each defines ``FORMAT``, a `data_loaders.observations.registry.Format`."""
