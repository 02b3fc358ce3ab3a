"""A folder of static files, from which a visit runs in the browser under Pyodide."""
