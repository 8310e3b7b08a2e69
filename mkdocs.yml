site_name: seastate
site_description: How uncertain is a ship's lifetime extreme load?
site_dir: build/site
copyright: MIT licence
strict: true
use_directory_urls: false  # so that the pages open from disk

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

exclude_docs: |
  *.py
  __pycache__/

hooks:
  - docs/site/hooks.py

theme:
  name: material
  font: false  # the theme's own come from another host
  icon:
    logo: material/waves
  palette:
    primary: blue grey
  features:
    - content.code.copy
    - navigation.footer
    - navigation.indexes
    - search.highlight

extra:
  polyfills:
    - site/iframe-worker.js  # by this name, it stops the offline plugin fetching one
extra_css:
  - site/manual.css

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

plugins:
  - search:
      separator: '[\s,:!=\[\]()"`/._-]+'
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/site/docstrings.py]
            docstring_style: numpy
            docstring_options:
              warnings: false  # the types are in the signatures, and options come as keywords
            docstring_section_style: list
            filters: ["!^_"]
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            separate_signature: true

# hooks.py adds the pages that are not in docs/, and fills the two sections that are empty here.
nav:
  - Home: index.md
  - installing.md
  - tutorial.md
  - Notebooks: []
  - Getting data in:
      - reading.md
      - formats.md
      - netcdf.md
      - quality.md
      - download.md
      - archives.md
  - The study:
      - methods.md
      - lifetime.md
      - kawabe-mano.md
  - Other analyses:
      - loads.md
      - routes.md
      - encounter.md
      - homogeneity.md
      - extremes.md
      - records.md
      - hindcast.md
  - Reference:
      - options.md
      - outputs.md
      - conventions.md
      - glossary.md
      - bibliography.md
      - upgrading.md
  - API reference: []
  - validation.md
  - performance.md
  - Development:
      - contributing.md
      - architecture.md
