# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's configuration, for "make docs"."""

project = "ssd-drm"
highlight_language = "none"
html_show_copyright = False
html_theme_options = {
    "description": "DRM drivers for Solomon Systech display controllers",
    "page_width": "1100px",
}
