"""Every option of every question, declared once. No numerical library is imported here."""
