"""Excel workbooks (.xlsx). Calamine reads the values, once the parts are known to be within the limits."""
