"""The web layer: routes, forms, pages, charts, JSON and CSV."""
