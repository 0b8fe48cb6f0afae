"""Who may send what: permissions, clearing, MiFID fields, risk limits and suspensions (TSD 6)."""
