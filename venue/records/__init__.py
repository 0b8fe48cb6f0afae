"""History in SQL, projected from the journal, and the audit log."""
