"""The JSON API: the pages' own functions and rights, behind tokens."""
