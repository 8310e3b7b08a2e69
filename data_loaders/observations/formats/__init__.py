"""One module for each publisher's format. `published` lists them."""
