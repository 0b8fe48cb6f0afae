"""TQ-LENS: parent orders worked through the dark book and outside providers (FIX44 4.3, tags 9007 to 9014)."""
